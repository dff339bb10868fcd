package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** A series as the yearly members see it: by weeks or months that end with its last value, in logarithms. A clear trend is taken out, by bringing earlier years to today's level. */
public final class YearlySeries {
    /** With less, too few times of year have come round twice. */
    static final double FEWEST_YEARS = 1.6;

    private static final double MOST_YEARS = 20;

    /** The share of the mean that is added before the logarithm, so that the scatter between waves does not decide the spread. */
    private static final double OFFSET = 0.15;

    /** A trend with a larger p-value is not believed at all. */
    private static final double TREND_SIGNIFICANCE = 0.05;

    /** The share of a trend that is expected to go on, and its standard deviation. */
    private static final double LASTING_TREND = 0.7;

    private static final double TREND_DEVIATION = 0.5;
    private static final double[] SCORES = Arrays.stream(Distribution.hubLevels())
            .map(Quantiles::ofStandardNormal)
            .toArray();

    /** Missing stays missing. */
    final double[] logs;

    /** The periods in a year. */
    final double year;

    private final NormalisedSeries normalised;
    private final int stride;
    private final double offset;
    private final double slope;

    private YearlySeries(NormalisedSeries normalised) {
        this.normalised = normalised;
        Frequency frequency = normalised.series.frequency();
        stride = Steps.perWeek(frequency.days());
        year = frequency == Frequency.MONTHLY ? 12 : 365.2425 / 7;
        int size = Math.min(normalised.values.length / stride, (int) (MOST_YEARS * year));
        double[] means = DoubleArrays.fill(size, t -> {
            int end = normalised.values.length - (size - 1 - t) * stride;
            return DoubleArrays.mean(normalised.values, end - stride, end);
        });
        offset = 1 + OFFSET * DoubleArrays.mean(means);
        double[] raw = DoubleArrays.fill(size, t -> Math.log(means[t] + offset));
        slope = trend(raw, year);
        logs = DoubleArrays.fill(size, t -> raw[t] + slope * (size - 1 - t));
    }

    /** Returns the slope by period of the yearly means, as far as it stands out from their scatter. */
    private static double trend(double[] logs, double year) {
        List<double[]> times = new ArrayList<>();
        DoubleStream.Builder means = DoubleStream.builder();
        for (int back = 0; (back + 1) * year <= logs.length + 1; back++) {
            double mean = DoubleArrays.mean(logs, (int) Math.round(logs.length - (back + 1) * year), (int)
                    Math.round(logs.length - back * year));
            if (!Double.isNaN(mean)) {
                times.add(new double[] {-back * year});
                means.add(mean);
            }
        }
        if (times.size() < 3) {
            return 0;
        }
        LinearRegression.Coefficient slope = LinearRegression.ordinary(
                        times.toArray(double[][]::new), means.build().toArray())
                .coefficients()
                .get(1);
        double shrinkage = slope.standardError() > 0 ? slope.pValue() / TREND_SIGNIFICANCE : 0;
        return shrinkage < 1 ? (1 - shrinkage) * slope.value() : 0;
    }

    /** Returns a series in this form, if it has values enough. */
    static Optional<YearlySeries> of(NormalisedSeries normalised) {
        return Optional.of(new YearlySeries(normalised))
                .filter(series -> DoubleArrays.observed(series.logs).length >= FEWEST_YEARS * series.year);
    }

    public static boolean isLongEnough(NormalisedSeries normalised) {
        return of(normalised).isPresent();
    }

    int last() {
        return logs.length - 1;
    }

    /** Returns the value at an index, which is missing outside the series. */
    double at(int index) {
        return index < 0 || index >= logs.length ? Double.NaN : logs[index];
    }

    /** Returns the periods from the last to the one that holds a step ahead. */
    int periodsTo(int step) {
        return (step + stride - 1) / stride;
    }

    /** Returns the latest period that has ended at an index of the normalised series. */
    int endedBy(int index) {
        return last() + Math.floorDiv(index - normalised.last(), stride);
    }

    /** Returns the period that holds such an index, which may lie ahead. */
    int holding(int index) {
        return endedBy(index + stride - 1);
    }

    /** Returns the week of the year, from 0 to 51, of an index that may lie ahead. */
    int weekOfYear(int index) {
        return Math.min(
                51,
                (normalised
                                        .series
                                        .date(normalised.last() + (index - last()) * stride)
                                        .getDayOfYear()
                                - 1)
                        / 7);
    }

    double weeksPerPeriod() {
        return 365.2425 / 7 / year;
    }

    /** Takes quantiles of these logarithms, some periods ahead of one, to a forecast's at the hub levels in some places. The trend is put back, with the uncertainty of whether it lasts. */
    double[] toForecast(double[] quantiles, int now, int ahead, int[] levels) {
        double median = HorizonGrid.median(quantiles);
        double drift = slope * ahead;
        double[] forecast = new double[quantiles.length];
        for (int q : levels) {
            double doubt = TREND_DEVIATION * drift * SCORES[q];
            double own = quantiles[q] - median;
            double value = median
                    + slope * (now - last())
                    + LASTING_TREND * drift
                    + Math.copySign(Math.sqrt(own * own + doubt * doubt), SCORES[q]);
            forecast[q] = Math.log(1 + Math.max(0, Math.exp(value) - offset));
        }
        return forecast;
    }
}
