package dev.epitide.core.internal.derived;

import dev.epitide.core.Frequency;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The highest report of the wave that a series is in, or has last been in.
 *
 * @param date when it came; the latest of several alike
 */
public record PeakSoFar(LocalDate date, double value) {
    /** A trough parts two waves if both reach this many times its height. Holidays and noise make shallower ones. */
    private static final double TROUGH_RATIO = 2;

    /** It is added to counts before they are compared, so that a few cases more or less make no wave. */
    private static final double FEW_CASES = 5;

    /**
     * Returns the peak, if there is a value within a year of the last date.
     *
     * @param repaired the values as models are given them. A report that is missing there, such as a backlog, is no peak.
     */
    public static Optional<PeakSoFar> of(TimeSeries reported, TimeSeries repaired) {
        TimeSeries year = repaired.from(repaired.end().minusYears(1));
        TimeSeries reports = reported.toIncreases();
        TimeSeries smooth = year.frequency() == Frequency.DAILY ? WeeklyTotals.ofRepaired(year) : year;
        LocalDate start = waveStart(smooth, DoubleArrays.allWhole(reports.values()) ? FEW_CASES : 0);
        return IntStream.range(0, year.size())
                .filter(i ->
                        !year.date(i).isBefore(start) && !Double.isNaN(year.value(i) + reports.value(year.date(i))))
                .mapToObj(i -> new PeakSoFar(year.date(i), reports.value(year.date(i))))
                .max(Comparator.comparingDouble(PeakSoFar::value).thenComparing(PeakSoFar::date));
    }

    /** Goes back from the latest value to the first trough that has a wave on either side. */
    private static LocalDate waveStart(TimeSeries series, double offset) {
        double highest = Double.NEGATIVE_INFINITY;
        double lowest = Double.POSITIVE_INFINITY;
        LocalDate trough = LocalDate.MIN;
        for (int i = series.size() - 1; i >= 0; i--) {
            double value = series.value(i) + offset;
            if (Math.min(highest, value) > TROUGH_RATIO * lowest) {
                return trough;
            }
            if (value > highest || value < lowest) {
                highest = Math.max(highest, value);
                lowest = value;
                trough = series.date(i);
            }
        }
        return LocalDate.MIN;
    }

    /** Returns the share of a forecast's paths that have a higher value. */
    public double chanceOfHigher(SeriesForecast forecast) {
        return forecast.paths().stream()
                .mapToDouble(path -> DoubleArrays.max(path.toNewCounts().values()) > value ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }
}
