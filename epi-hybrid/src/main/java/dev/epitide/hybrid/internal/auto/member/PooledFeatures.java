package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** What the pooled models see of one group of series at an origin, each input scaled to about 1. */
public final class PooledFeatures {
    /** Changes are multiplied by this, as inputs and as targets. */
    static final double CHANGE = 10;

    private static final int[] WEEKLY_LAGS = {1, 2, 3, 4, 5, 6, 8};
    private static final int[] DAILY_LAGS = {2, 4, 7, 10, 14, 21, 35};
    private static final int COMMON_LAGS = 4;
    private static final double TYPICAL_ROUGHNESS = 0.03;

    final List<ScaledSeries> scaledSeries;

    private final ScaledSeries.Scale scale;
    private final boolean related;
    private final Frequency frequency;
    private final LocalDate start;
    private final int[] lags;

    /** The group's median change at each step, added up, and its mean level. */
    private final double[] commonPath;

    private final double[] commonLevel;

    PooledFeatures(List<Location> locations, ScaledSeries.Scale scale, boolean counts, boolean related) {
        this.scale = scale;
        this.related = related;
        List<TimeSeries> group = locations.stream().map(Location::target).toList();
        scaledSeries = locations.stream()
                .map(location -> new ScaledSeries(location, scale, counts))
                .toList();
        frequency = group.get(0).frequency();
        lags = frequency == Frequency.DAILY ? DAILY_LAGS : WEEKLY_LAGS;
        start = group.stream()
                .map(TimeSeries::start)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        int size = 1
                + group.stream()
                        .mapToInt(series -> frequency.between(start, series.end()))
                        .max()
                        .orElseThrow();
        commonPath = new double[size];
        commonLevel = new double[size];
        int[] firsts = scaledSeries.stream().mapToInt(this::first).toArray();
        double[] changes = new double[firsts.length];
        double[] levels = new double[firsts.length];
        for (int t = 0; t < size; t++) {
            for (int s = 0; s < firsts.length; s++) {
                double[] level = scaledSeries.get(s).level;
                int i = t - firsts[s];
                levels[s] = i >= 0 && i < level.length ? level[i] : Double.NaN;
                changes[s] = i > 0 && i < level.length ? level[i] - level[i - 1] : Double.NaN;
            }
            double change = Quantiles.of(changes, 0.5);
            commonPath[t] = (t > 0 ? commonPath[t - 1] : 0) + (Double.isNaN(change) ? 0 : change);
            commonLevel[t] = DoubleArrays.mean(levels);
        }
    }

    private int first(ScaledSeries scaled) {
        return frequency.between(start, scaled.series.start());
    }

    /** Returns the years that the group spans. */
    public double years() {
        return commonLevel.length * frequency.days() / 365.25;
    }

    /** Returns the correlation of the group's level with that a year before, or 0 if too little overlaps. */
    public double seasonality() {
        int year = 364 / frequency.days();
        if (years() < 1.25) {
            return 0;
        }
        double[] levels = DoubleArrays.interpolated(commonLevel);
        double correlation = new PearsonsCorrelation()
                .correlation(
                        Arrays.copyOf(levels, levels.length - year), DoubleArrays.last(levels, levels.length - year));
        return Double.isNaN(correlation) ? 0 : correlation;
    }

    double[] row(ScaledSeries scaled, int origin, boolean seasonal) {
        DoubleStream.Builder row = DoubleStream.builder();
        double[] level = scaled.level;
        int common = first(scaled) + origin;
        boolean daily = frequency == Frequency.DAILY;
        for (int lag : lags) {
            row.add(change(level, origin, lag));
        }
        for (int k = 0; k < COMMON_LAGS; k++) {
            row.add(change(commonPath, common, lags[daily ? k + 1 : k]));
        }
        if (daily) {
            double latest = DoubleArrays.mean(scaled.raw, origin - 2, origin + 1);
            row.add(Double.isNaN(latest) ? 0 : bounded(latest - level[origin]));
        }
        row.add(3 * (level[origin] - scale.centre));
        row.add(3 * (commonLevel[common] - scale.centre));
        row.add(Math.min(5, 20 * scaled.countingNoise(origin)));
        row.add(Math.log(roughness(scaled.raw, origin, daily ? 14 : 8) / TYPICAL_ROUGHNESS + 0.2) / 2);
        row.add(related ? 1 : 0);
        if (seasonal) {
            addSeason(scaled.series.date(origin), row);
        }
        // In few steps a year comes round, and what followed then is the best guide to a season's shape.
        if (seasonal && frequency == Frequency.MONTHLY) {
            for (int ahead = 1; ahead <= 4; ahead++) {
                row.add(origin < 12 ? 0 : change(level, origin - 12 + ahead, ahead));
            }
        }
        return row.build().toArray();
    }

    /** Two harmonics of the year, and one input for each week around its end, when habits and reporting both change. */
    private static void addSeason(LocalDate date, DoubleStream.Builder row) {
        double angle = 2 * Math.PI * date.getDayOfYear() / date.lengthOfYear();
        row.add(Math.sin(angle)).add(Math.cos(angle)).add(Math.sin(2 * angle)).add(Math.cos(2 * angle));
        double weeksFromYearEnd = Math.IEEEremainder(date.getDayOfYear(), date.lengthOfYear()) / 7;
        for (int week = -4; week <= 2; week++) {
            row.add(Math.max(0, 1 - Math.abs(weeksFromYearEnd - week)));
        }
    }

    private static double change(double[] values, int origin, int lag) {
        return bounded(values[origin] - values[Math.max(0, origin - lag)]);
    }

    /** Keeps a reporting accident from drowning the other inputs. */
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
