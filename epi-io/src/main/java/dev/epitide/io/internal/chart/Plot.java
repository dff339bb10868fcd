package dev.epitide.io.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/**
 * What a chart shows, the lowest layer first.
 *
 * @param ticks the labels of the horizontal axis, by position; none if that holds dates
 * @param shares whether the values are shares of 1, to be shown as percentages
 * @param top the highest value that the linear scale must hold
 */
public record Plot(String title, SortedMap<Double, String> ticks, boolean shares, double top, List<ChartLayer> layers) {
    /** A tail, a capacity or an earlier year may leave the picture when it is so many times higher than all that is likely. */
    private static final double MOST_HEADROOM = 2.5;

    static final double OUTER = 0.15;
    static final double INNER = 0.25;

    /** An entry of the legend: a line, a ring, or an area of some opacity. */
    record Key(String label, Style style, ChartLayer.Kind kind, double opacity) {}

    public Plot {
        layers = layers.stream().filter(ChartLayer::hasValues).toList();
    }

    static Plot ofDates(String title, List<ChartLayer> layers) {
        return ofDates(title, layers, layers);
    }

    /** Takes the layers that decide the scale, where they are not those that are drawn. */
    static Plot ofDates(String title, List<ChartLayer> layers, List<ChartLayer> framed) {
        double likely = framed.stream()
                .filter(layer -> layer.style() != Style.EARLIER && layer.style() != Style.RULE)
                .mapToDouble(ChartLayer::likelyTop)
                .max()
                .orElse(0);
        double highest = layers.stream().mapToDouble(ChartLayer::top).max().orElse(0);
        return new Plot(
                title,
                new TreeMap<>(),
                false,
                likely > 0 ? Math.min(highest, MOST_HEADROOM * likely) : highest,
                layers);
    }

    DoubleSummaryStatistics across() {
        return DoubleStream.concat(
                        ticks.keySet().stream().mapToDouble(at -> at),
                        layers.stream().flatMapToDouble(layer -> Arrays.stream(layer.at())))
                .summaryStatistics();
    }

    List<Key> keys() {
        Map<String, Key> keys = new LinkedHashMap<>();
        layers.stream()
                .filter(layer -> !layer.key().isEmpty())
                .forEach(layer -> keys.putIfAbsent(
                        layer.key(),
                        new Key(
                                layer.key(),
                                layer.style(),
                                layer.kind() == ChartLayer.Kind.FAN ? ChartLayer.Kind.LINE : layer.kind(),
                                1)));
        List<Key> all = new ArrayList<>(keys.values());
        layers.stream()
                .filter(layer -> layer.kind() == ChartLayer.Kind.FAN)
                .reduce((first, later) -> later)
                .ifPresent(fan -> {
                    if (fan.rows().size() == ChartLayer.LEVELS.length) {
                        all.add(new Key("50% interval", fan.style(), ChartLayer.Kind.BARS, OUTER + INNER));
                    }
                    all.add(new Key("95% interval", fan.style(), ChartLayer.Kind.BARS, OUTER));
                });
        return all;
    }
}
