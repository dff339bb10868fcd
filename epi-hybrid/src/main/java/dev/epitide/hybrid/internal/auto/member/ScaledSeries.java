package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.calendar.WeekdayEffects;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One series on the scale that a pooled model works in: free of weekday effects, relative to its usual peak, and
 * compressed.
 */
public final class ScaledSeries {
    /** The two compressions are scaled to have the same slope at the usual peak. */
    public enum Scale {
        LOG(1, 0.01, -0.4),
        ROOT(0.3, 0.002, 0.68);

        /** What is added before compressing: so many cases, and such a share of the usual peak. */
        private final double cases;

        private final double share;

        /** A typical value on this scale. */
        final double centre;

        Scale(double cases, double share, double centre) {
            this.cases = cases;
            this.share = share;
            this.centre = centre;
        }
    }

    private static final double USUAL_PEAK = 0.95;

    /** A model trained on a few windows can extrapolate without limit, so it stops at this multiple of the highest value. */
    private static final double MOST_GROWTH = 50;

    final TimeSeries series;

    /** The transformed values; missing stays missing. */
    final double[] raw;

    /** The same without gaps and, on daily data, averaged over the past week. Each uses nothing later than its own step. */
    final double[] level;

    private final Scale scale;
    private final double peak;
    private final double offset;
    private final double ceiling;
    private final double[] weekdays;
    private final boolean counts;
    private final double[] smooth;

    /** At the end of each report the steps that it covers, and 0 before that; empty if all cover one. */
    private final int[] spans;

    ScaledSeries(Location location, Scale scale, boolean counts) {
        series = location.target();
        double[] weights = location.weights();
        spans = Arrays.stream(weights).allMatch(weight -> weight == 1)
                ? new int[0]
                : IntStream.range(0, weights.length)
                        .map(i -> weights[i] == 1 || location.endsReport(series.date(i))
                                ? (int) Math.rint(1 / weights[i])
                                : 0)
                        .toArray();
        this.scale = scale;
        this.counts = counts;
        double[] values = series.values();
        weekdays = WeekdayEffects.estimate(
                values, series.start(), series.frequency().days());
        double usual = Quantiles.of(values, USUAL_PEAK);
        peak = Math.max(counts ? 1 : 1e-9, usual > 0 ? usual : DoubleArrays.max(values));
        offset = (counts ? scale.cases / peak : 0) + scale.share;
        ceiling = MOST_GROWTH * (DoubleArrays.max(values) + (counts ? 1 : 0));
        double[] effects = DoubleArrays.fill(values.length, i -> Double.isNaN(values[i]) ? Double.NaN : effect(i));
        int span = Steps.perWeek(series.frequency().days());
        raw = DoubleArrays.fill(values.length, i -> forward(values[i] / effects[i]));
        smooth = new double[values.length];
        for (int i = 0; i < smooth.length; i++) {
            double mean =
                    DoubleArrays.mean(values, i - span + 1, i + 1) / DoubleArrays.mean(effects, i - span + 1, i + 1);
            smooth[i] = Double.isNaN(mean) ? smooth[i - 1] : mean;
        }
        level = span == 1 && series.observedCount() == raw.length
                ? raw
                : DoubleArrays.fill(smooth.length, i -> forward(smooth[i]));
    }

    private double effect(int index) {
        return WeekdayEffects.at(weekdays, series.start(), series.frequency().days(), index);
    }

    private double forward(double value) {
        double share = value / peak + offset;
        return scale == Scale.LOG ? Math.log(share) / 4 : Math.sqrt(Math.sqrt(share));
    }

    /** Takes a value at an index, which may lie ahead, back to the series' own units. */
    double invert(double transformed, int index) {
        double share =
                scale == Scale.LOG ? Math.exp(4 * Math.min(10, transformed)) : Math.pow(Math.max(0, transformed), 4);
        return Math.min(ceiling, Math.max(0, share - offset) * peak) * effect(index);
    }

    /** Returns the spread that counting alone causes at an index, on this scale. */
    double countingNoise(int index) {
        return counts ? forward(smooth[index] + Math.sqrt(smooth[index] + 1)) - level[index] : 0;
    }

    /** Returns the steps that the report which ends at an index covers, or 0 if none does. */
    int span(int index) {
        return spans.length == 0 ? 1 : spans[index];
    }

    /** Returns the level at an index as a share of the usual peak. */
    double share(int index) {
        return smooth[index] / peak;
    }
}
