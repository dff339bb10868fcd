package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.calendar.WeekdayEffects;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Units;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One series in cases, whatever its units were, and free of weekday effects. */
public final class NormalisedSeries {
    /** Models that have seen few windows can extrapolate without limit, so forecasts stop at this multiple of the highest value. */
    private static final double MOST_GROWTH = 50;

    public final Location location;
    public final TimeSeries series;

    /** The size of one case. */
    public final double unit;

    /** The values in that unit. Missing stays missing. */
    public final double[] cases;

    /** The same without weekday effects. */
    public final double[] values;

    /** The same without gaps and, on daily data, averaged over the past week. Each uses nothing later than its own step. */
    public final double[] smooth;

    private volatile @Nullable SeriesFeatures features;

    private final double[] weekdays;

    /** The sums of the first so many smooth values. */
    private final double[] sums;

    /** At the end of each report the steps that it covers, and 0 before that; empty if all cover one. */
    private final int[] spans;

    NormalisedSeries(Location location) {
        this.location = location;
        series = location.target();
        double[] weights = location.weights();
        spans = Arrays.stream(weights).allMatch(weight -> weight == 1)
                ? new int[0]
                : IntStream.range(0, weights.length)
                        .map(i -> weights[i] == 1 || location.endsReport(series.date(i))
                                ? (int) Math.rint(1 / weights[i])
                                : 0)
                        .toArray();
        unit = Units.of(series.values());
        // Dividing counts by their own step must give them back exactly.
        cases = Arrays.stream(series.values())
                .map(value -> value / unit)
                .map(value -> Math.abs(value - Math.rint(value)) < 1e-6 ? Math.rint(value) : value)
                .toArray();
        weekdays = WeekdayEffects.estimate(
                cases, series.start(), series.frequency().days());
        double[] effects = DoubleArrays.fill(cases.length, i -> Double.isNaN(cases[i]) ? Double.NaN : effect(i));
        values = DoubleArrays.fill(cases.length, i -> cases[i] / effects[i]);
        int week = Steps.perWeek(series.frequency().days());
        smooth = new double[cases.length];
        sums = new double[cases.length + 1];
        for (int i = 0; i < smooth.length; i++) {
            double mean =
                    DoubleArrays.mean(cases, i - week + 1, i + 1) / DoubleArrays.mean(effects, i - week + 1, i + 1);
            smooth[i] = Double.isNaN(mean) ? smooth[i - 1] : mean;
            sums[i + 1] = sums[i] + smooth[i];
        }
    }

    /** Returns the weekday's factor at an index, which may lie ahead. */
    public double effect(int index) {
        return WeekdayEffects.at(weekdays, series.start(), series.frequency().days(), index);
    }

    /** Returns what kind of series it is. That is worked out when first asked for. */
    public SeriesFeatures features() {
        SeriesFeatures own = features;
        if (own == null) {
            own = new SeriesFeatures(values, series.frequency());
            features = own;
        }
        return own;
    }

    public int last() {
        return values.length - 1;
    }

    public double years() {
        return values.length * series.frequency().days() / 365.25;
    }

    /** Returns the index of a date. */
    public int index(LocalDate date) {
        return series.frequency().between(series.start(), date);
    }

    /** Takes a value in the series' own units, at an index that may lie ahead, to the scale on which members meet. */
    public double toLog(double value, int index) {
        return Math.log(1 + Math.max(0, value) / unit / effect(index));
    }

    /** Returns the highest forecast that is allowed, on that scale. */
    public double ceiling() {
        return Math.log(1 + MOST_GROWTH * (highest() + 1));
    }

    /** Returns the highest value, in cases. */
    public double highest() {
        return DoubleArrays.max(values);
    }

    /** Returns the mean of so many steps up to an index, or of as many as there are. */
    double mean(int index, int steps) {
        int first = Math.max(0, index + 1 - steps);
        return Math.max(0, sums[index + 1] - sums[first]) / (index + 1 - first);
    }

    /** Returns the steps that the report which ends at an index covers, or 0 if none does. */
    public int span(int index) {
        return spans.length == 0 ? 1 : spans[index];
    }

    /** Returns whether a forecast can start after an index. Within a report, the values up to it would know of the days after it. */
    public boolean isOrigin(int index) {
        return index >= 0 && index < values.length && !Double.isNaN(values[index]) && span(index) > 0;
    }
}
