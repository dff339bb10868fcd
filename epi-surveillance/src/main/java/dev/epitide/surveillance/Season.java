package dev.epitide.surveillance;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * A series' current season, by the Moving Epidemic Method.
 *
 * @param location the series' label
 * @param end the last date of the season, which has usually not come yet
 * @param thresholds from the past seasons alone
 * @param pastSeasons the number of those
 * @param validation how well the epidemic threshold has done on them
 * @param steps each week or month of the season so far; there is at least one
 * @since 0.3.0
 */
public record Season(
        String location,
        LocalDate end,
        Thresholds thresholds,
        int pastSeasons,
        Validation validation,
        List<Step> steps) {
    /** How high a value is, against the peaks of past seasons. */
    public enum Intensity {
        /** Not above the epidemic threshold. */
        BASELINE,
        /** Above it. */
        LOW,
        /** Above 40% of past peak weeks. */
        MEDIUM,
        /** Above 90% of them. */
        HIGH,
        /** Above 97.5% of them. */
        VERY_HIGH
    }

    /**
     * The values above which each intensity starts.
     *
     * @param epidemic that of the season's onset, and of low intensity
     * @param medium that of medium intensity
     * @param high that of high intensity
     * @param veryHigh that of very high intensity
     */
    public record Thresholds(double epidemic, double medium, double high, double veryHigh) {
        /** Returns the intensity of a value. */
        public Intensity intensity(double value) {
            if (value > high) {
                return value > veryHigh ? Intensity.VERY_HIGH : Intensity.HIGH;
            }
            return value > medium ? Intensity.MEDIUM : value > epidemic ? Intensity.LOW : Intensity.BASELINE;
        }
    }

    /**
     * The errors of the epidemic threshold, with each past season judged by that of the others.
     *
     * @param sensitivity the share of epidemic weeks above it
     * @param specificity the share of the other weeks of the year that are not
     * @param medianLag the steps from an epidemic's start to the first value above it; {@code NaN} if there was none
     */
    public record Validation(double sensitivity, double specificity, double medianLag) {}

    /**
     * One week or month.
     *
     * @param date its last day
     * @param value after {@link Reporting}, with a jump kept as it was reported; {@code NaN} if it is unknown or was set aside
     * @param started whether the latest known value is above the epidemic threshold, or two in a row have been this season
     * @param intensity that of the value, if it is known
     */
    public record Step(LocalDate date, double value, boolean started, Optional<Intensity> intensity) {}

    /**
     * The chances that the season has passed each threshold by a date to come.
     *
     * @param location the series' label
     * @param date the date
     * @param onset the chance that it has started
     * @param medium the chance that its highest value is of medium intensity or more
     * @param high the same for high intensity
     * @param veryHigh the same for very high intensity
     */
    public record Outlook(String location, LocalDate date, double onset, double medium, double high, double veryHigh) {}

    /** Copies the steps. */
    public Season {
        steps = List.copyOf(steps);
    }

    /** Returns the last step. */
    public Step latest() {
        return steps.get(steps.size() - 1);
    }

    /**
     * Returns the chances for each step of a forecast up to the season's end, from its paths and the season so far. At that end they are the chances of the
     * peak's intensity.
     *
     * @throws InputException if the forecast has no paths, is of running totals or days, or does not start on the step after the latest
     */
    public List<Outlook> outlook(SeriesForecast forecast) {
        if (forecast.measure() == Measure.RUNNING_TOTAL
                || forecast.frequency() == Frequency.DAILY
                || !forecast.date(-1).equals(latest().date())) {
            throw new InputException("The forecast of " + location + " starts on the "
                    + forecast.frequency().unit() + " of " + forecast.date(0) + ", and its season is known to "
                    + latest().date() + ". Forecast the same weeks or months, as new counts or a level.");
        }
        List<TimeSeries> paths = forecast.paths();
        double soFar = DoubleArrays.max(steps.stream().mapToDouble(Step::value).toArray());
        double[] highest = new double[paths.size()];
        DoubleUnaryOperator passes = limit ->
                (double) Arrays.stream(highest).filter(value -> value > limit).count() / highest.length;
        DoubleUnaryOperator reached = limit -> soFar > limit ? 1 : passes.applyAsDouble(limit);
        List<Outlook> all = new ArrayList<>();
        for (int step = 0; step < forecast.horizon() && !forecast.date(step).isAfter(end); step++) {
            int ahead = step;
            Arrays.setAll(
                    highest, path -> Math.max(highest[path], paths.get(path).value(ahead)));
            all.add(new Outlook(
                    location,
                    forecast.date(step),
                    latest().started() ? 1 : passes.applyAsDouble(thresholds.epidemic()),
                    reached.applyAsDouble(thresholds.medium()),
                    reached.applyAsDouble(thresholds.high()),
                    reached.applyAsDouble(thresholds.veryHigh())));
        }
        return List.copyOf(all);
    }
}
