package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** What the locations of one disease, age and so on do as a whole, by step of their panel. It is 0 where none has a value. */
final class CommonCourse {
    /** The spans of the means against which a level is measured. */
    static final int[] MEAN_DAYS = {91, 364};

    /** So many series tell what a group does as a whole. */
    private static final int MOST_SERIES = 200;

    /** The median change at each step, added up; the mean level; and how far that is above its own past means. */
    final double[] path;

    final double[] level;
    final double[][] aboveMean;
    final int series;

    private interface Reading {
        double at(ScaledSeries scaled, int index);
    }

    /** Takes all series with the step of the panel on which each starts, and the places of the group's among them. */
    CommonCourse(List<ScaledSeries> all, int[] firsts, List<Integer> group, int size, ScaledSeries.Scale scale) {
        series = group.size();
        List<Integer> sample = DoubleArrays.spacedByName(
                group, s -> all.get(s).normalised.location.name(), MOST_SERIES);
        BiFunction<Reading, ToDoubleFunction<double[]>, double[]> across =
                (reading, summary) -> DoubleArrays.fill(size, t -> {
                    double value = summary.applyAsDouble(DoubleArrays.fill(sample.size(), k -> {
                        ScaledSeries scaled = all.get(sample.get(k));
                        int i = t - firsts[sample.get(k)];
                        return i >= 0 && i < scaled.level.length ? reading.at(scaled, i) : Double.NaN;
                    }));
                    return Double.isNaN(value) ? 0 : value;
                });
        path = across.apply(
                (scaled, i) -> i == 0 ? Double.NaN : scaled.level[i] - scaled.level[i - 1],
                changes -> Quantiles.of(changes, 0.5));
        Arrays.setAll(path, t -> (t > 0 ? path[t - 1] : 0) + path[t]);
        level = across.apply((scaled, i) -> scaled.level[i] - scale.centre, DoubleArrays::mean);
        int days = all.get(0).normalised.series.frequency().days();
        aboveMean = Arrays.stream(MEAN_DAYS)
                .mapToObj(span -> across.apply((scaled, i) -> scaled.aboveMean(i, span / days), DoubleArrays::mean))
                .toArray(double[][]::new);
    }
}
