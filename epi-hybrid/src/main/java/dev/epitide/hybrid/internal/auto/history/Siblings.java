package dev.epitide.hybrid.internal.auto.history;

import dev.epitide.core.SeriesKey;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How each series has moved against its siblings in one key: those of the same place that differ from it in that key alone. */
public final class Siblings {
    /**
     * A key whose siblings a pooled model sees.
     *
     * @param values those that it tells apart, each by an input of its own
     */
    public record Key(String name, List<String> values) {}

    private static final int MOST_KEYS = 3;

    /** With more values, each has too few windows for an input of its own. */
    private static final int MOST_VALUES = Integer.getInteger("sv", 8);

    /** The variance of a change that is not the noise of counting, on a pooled model's scale. */
    private static final double USUAL_VARIANCE = 0.001;

    /** By series and step: the siblings' mean change less the series' own, added up. */
    final double[][] gaps;

    /** Takes the step of the panel on which each series starts, and the number of those steps. */
    Siblings(String key, List<ScaledSeries> all, int[] firsts, int size) {
        gaps = new double[all.size()][];
        IntStream.range(0, all.size()).boxed().collect(Collectors.groupingBy(s -> {
            SeriesKey own = all.get(s).normalised.location.key();
            Map<String, String> others = new HashMap<>(own.dimensions());
            others.remove(key);
            return List.of(own.location(), others);
        })).values().forEach(group -> {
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
                    gaps[s][i] = gaps[s][i - 1] + (others > 1e-6 ? (changes[firsts[s] + i] - weight(scaled, i) * change) / others - change : 0);
                }
            }
        });
    }

    /** A change counts by its precision, and not at all where the value is missing. */
    private static double weight(ScaledSeries scaled, int index) {
        return Double.isNaN(scaled.raw[index]) ? 0 : 1 / (USUAL_VARIANCE + 2 * Math.pow(scaled.countingNoise(index), 2));
    }

    /** Returns the keys in which some series differ. */
    static List<Key> keysOf(List<NormalisedSeries> series) {
        Map<String, SortedSet<String>> values = new LinkedHashMap<>();
        series.forEach(own -> own.location.key().dimensions().forEach((name, value) -> values.computeIfAbsent(name, key -> new TreeSet<>()).add(value)));
        return values.entrySet().stream().filter(key -> key.getValue().size() > 1).limit(Integer.getInteger("sk", MOST_KEYS))
            .map(key -> new Key(key.getKey(), key.getValue().size() > MOST_VALUES ? List.of() : List.copyOf(key.getValue()))).toList();
    }
}
