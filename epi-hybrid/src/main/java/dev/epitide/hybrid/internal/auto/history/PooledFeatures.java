package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.Frequency;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the pooled models see of one group of series at an origin, each input scaled to about 1. */
public final class PooledFeatures {
    /**
     * Which inputs a row has beside the recent changes, the level and the noise.
     *
     * @param seasonal the time of year
     * @param longMemory the changes over some months, and the level against the means of the past quarter and year
     */
    public record Inputs(boolean seasonal, boolean longMemory) {}

    /** Changes are multiplied by this, as inputs and as targets. */
    static final double CHANGE = 10;

    /** A row starts with so many recent changes. */
    static final int RECENT_CHANGES = 11;

    private static final int[] WEEKLY_LAGS = {1, 2, 3, 4, 5, 6, 8};
    private static final int[] DAILY_LAGS = {2, 4, 7, 10, 14, 21, 35};
    private static final int[] LONG_LAGS = {12, 18};
    private static final int[] LONG_COMMON_LAGS = {6, 9, 13};
    private static final int[] MEAN_DAYS = {91, 364};
    private static final double TYPICAL_ROUGHNESS = 0.03;

    /** So many series tell what a group does as a whole. */
    private static final int MOST_COMMON = 200;

    public final List<ScaledSeries> scaledSeries;

    private final ScaledSeries.Scale scale;
    private final boolean related;
    private final Frequency frequency;
    private final LocalDate start;
    private final int[] firsts;
    private final int[] lags;

    /** The group's median change at each step, added up, its mean level, and how far that is above its own past means. */
    private final double[] commonPath;

    private final double[] commonLevel;
    private final double[][] commonAboveMean;

    PooledFeatures(List<NormalisedSeries> group, ScaledSeries.Scale scale, boolean counts, boolean related) {
        this.scale = scale;
        this.related = related;
        scaledSeries = group.stream()
                .map(normalised -> new ScaledSeries(normalised, scale, counts))
                .toList();
        frequency = group.get(0).series.frequency();
        lags = frequency == Frequency.DAILY ? DAILY_LAGS : WEEKLY_LAGS;
        start = group.stream()
                .map(normalised -> normalised.series.start())
                .min(Comparator.naturalOrder())
                .orElseThrow();
        firsts = group.stream().mapToInt(normalised -> -normalised.index(start)).toArray();
        int size = IntStream.range(0, firsts.length)
                .map(s -> firsts[s] + group.get(s).values.length)
                .max()
                .orElseThrow();
        int[] sample = TrainingHistory.sample(group, MOST_COMMON);
        commonPath = across(
                sample,
                size,
                (scaled, i) -> i == 0 ? Double.NaN : scaled.level[i] - scaled.level[i - 1],
                changes -> Quantiles.of(changes, 0.5));
        Arrays.setAll(commonPath, t -> (t > 0 ? commonPath[t - 1] : 0) + commonPath[t]);
        commonLevel = across(sample, size, (scaled, i) -> scaled.level[i] - scale.centre, DoubleArrays::mean);
        commonAboveMean = Arrays.stream(MEAN_DAYS)
                .mapToObj(days -> across(
                        sample, size, (scaled, i) -> scaled.aboveMean(i, days / frequency.days()), DoubleArrays::mean))
                .toArray(double[][]::new);
    }

    private interface Reading {
        double at(ScaledSeries scaled, int index);
    }

    /** Sums up a reading of some series at each step. It is 0 where none has a value. */
    private double[] across(int[] sample, int size, Reading reading, ToDoubleFunction<double[]> summary) {
        return DoubleArrays.fill(size, t -> {
            double value = summary.applyAsDouble(DoubleArrays.fill(sample.length, k -> {
                ScaledSeries scaled = scaledSeries.get(sample[k]);
                int i = t - firsts[sample[k]];
                return i >= 0 && i < scaled.level.length ? reading.at(scaled, i) : Double.NaN;
            }));
            return Double.isNaN(value) ? 0 : value;
        });
    }

    /** Returns the years that the group spans. */
    public double years() {
        return commonLevel.length * frequency.days() / 365.25;
    }

    /** Returns the group's median change over some steps up to an index of one series. On the log scale it is a quarter of the logarithm's. */
    public double commonChange(int series, int index, int steps) {
        int common = firsts[series] + index;
        return commonPath[common] - commonPath[Math.max(0, common - steps)];
    }

    public double[] row(Window window, Inputs inputs) {
        return row(window, scaledSeries.get(window.series()), inputs);
    }

    /** Takes the window's series, or a changed copy of it. */
    double[] row(Window window, ScaledSeries scaled, Inputs inputs) {
        DoubleStream.Builder row = DoubleStream.builder();
        double[] level = scaled.level;
        int origin = window.origin();
        int common = firsts[window.series()] + origin;
        boolean daily = frequency == Frequency.DAILY;
        for (int lag : lags) {
            row.add(change(level, origin, lag, 1));
        }
        for (int k = 0; k < RECENT_CHANGES - lags.length; k++) {
            row.add(change(commonPath, common, lags[daily ? k + 1 : k], 1));
        }
        if (daily) {
            double latest = DoubleArrays.mean(scaled.raw, origin - 2, origin + 1);
            row.add(Double.isNaN(latest) ? 0 : bounded(latest - level[origin]));
        }
        row.add(3 * (level[origin] - scale.centre));
        row.add(3 * commonLevel[common]);
        row.add(Math.min(5, 20 * scaled.countingNoise(origin)));
        row.add(Math.log(roughness(scaled.raw, origin, daily ? 14 : 8) / TYPICAL_ROUGHNESS + 0.2) / 2);
        row.add(related ? 1 : 0);
        if (inputs.longMemory()) {
            addLongMemory(scaled, origin, common, row);
        }
        if (inputs.seasonal()) {
            addSeason(scaled.normalised.series.date(origin), row);
        }
        // In few steps a year comes round, and what followed then is the best guide to a season's shape.
        if (inputs.seasonal() && frequency == Frequency.MONTHLY) {
            for (int ahead = 1; ahead <= 4; ahead++) {
                row.add(origin < 12 ? 0 : change(level, origin - 12 + ahead, ahead, 1));
            }
        }
        return row.build().toArray();
    }

    private void addLongMemory(ScaledSeries scaled, int origin, int common, DoubleStream.Builder row) {
        int week = Steps.perWeek(frequency.days());
        for (int lag : LONG_LAGS) {
            row.add(change(scaled.level, origin, lag * week, 0.5));
        }
        for (int lag : LONG_COMMON_LAGS) {
            row.add(change(commonPath, common, lag * week, 0.5));
        }
        for (int k = 0; k < MEAN_DAYS.length; k++) {
            row.add(4 * scaled.aboveMean(origin, MEAN_DAYS[k] / frequency.days()))
                    .add(4 * commonAboveMean[k][common]);
        }
    }

    /** Two harmonics of the year, and one input for each week around its end, when habits and reporting both change. */
    private static void addSeason(LocalDate date, DoubleStream.Builder row) {
        double angle = 2 * Math.PI * date.getDayOfYear() / date.lengthOfYear();
        double sine = Math.sin(angle);
        double cosine = Math.cos(angle);
        row.add(sine).add(cosine).add(2 * sine * cosine).add(cosine * cosine - sine * sine);
        int day = date.getDayOfYear();
        double weeksFromYearEnd = (2 * day > date.lengthOfYear() ? day - date.lengthOfYear() : day) / 7.0;
        for (int week = -4; week <= 2; week++) {
            row.add(Math.max(0, 1 - Math.abs(weeksFromYearEnd - week)));
        }
    }

    private static double change(double[] values, int origin, int lag, double weight) {
        return bounded(weight * (values[origin] - values[Math.max(0, origin - lag)]));
    }

    /** Clips an input, so that a reporting error cannot dominate the others. */
    private static double bounded(double change) {
        return Bounds.clamp(CHANGE * change, -5, 5);
    }

    private static double roughness(double[] raw, int origin, int steps) {
        double mean = DoubleArrays.mean(DoubleArrays.fill(
                Math.max(0, Math.min(steps, origin - 1)),
                k -> Math.abs(raw[origin - k] - 2 * raw[origin - k - 1] + raw[origin - k - 2]) / 2));
        return Double.isNaN(mean) ? 2 * TYPICAL_ROUGHNESS : mean;
    }
}
