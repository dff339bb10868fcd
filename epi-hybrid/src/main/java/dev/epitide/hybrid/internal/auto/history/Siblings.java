package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.paths.KeyCorrelation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How each series has moved against its siblings in one key: those of the same place that differ from it in that key alone. */
final class Siblings {
    private static final int MOST_KEYS = 3;

    /** The variance of a change that is not the noise of counting, on a pooled model's scale. */
    private static final double USUAL_VARIANCE = 0.001;

    /** By series and step: the siblings' mean change less the series' own, added up. */
    final double[][] gaps;

    /** Takes the step of the panel on which each series starts, and the number of those steps. */
    Siblings(String key, List<ScaledSeries> all, int[] firsts, int size) {
        gaps = new double[all.size()][];
        IntStream.range(0, all.size())
                .boxed()
                .collect(Collectors.groupingBy(s -> {
                    SeriesKey own = all.get(s).normalised.location.key();
                    Map<String, String> others = new HashMap<>(own.dimensions());
                    others.remove(key);
                    return List.of(own.location(), others);
                }))
                .values()
                .forEach(group -> {
                    double[] weights = new double[size];
                    double[] changes = new double[size];
                    for (int s : group) {
                        ScaledSeries scaled = all.get(s);
                        for (int i = 1; i < scaled.level.length; i++) {
                            weights[firsts[s] + i] += weight(scaled, i);
                            changes[firsts[s] + i] += weight(scaled, i) * (scaled.level[i] - scaled.level[i - 1]);
                        }
                    }
                    for (int s : group) {
                        ScaledSeries scaled = all.get(s);
                        gaps[s] = new double[scaled.level.length];
                        for (int i = 1; i < scaled.level.length; i++) {
                            double change = scaled.level[i] - scaled.level[i - 1];
                            double others = weights[firsts[s] + i] - weight(scaled, i);
                            gaps[s][i] = gaps[s][i - 1]
                                    + (others > 1e-6
                                            ? (changes[firsts[s] + i] - weight(scaled, i) * change) / others - change
                                            : 0);
                        }
                    }
                });
    }

    /** A change counts by its precision, and not at all where the value is missing. */
    private static double weight(ScaledSeries scaled, int index) {
        return Double.isNaN(scaled.raw[index])
                ? 0
                : 1 / (USUAL_VARIANCE + 2 * Math.pow(scaled.countingNoise(index), 2));
    }

    /** Returns the keys in which some series differ. */
    static List<String> keysOf(List<NormalisedSeries> series) {
        return KeyCorrelation.varying(series.stream()
                        .map(own -> own.location.key().dimensions())
                        .toList())
                .stream()
                .limit(MOST_KEYS)
                .toList();
    }
}
