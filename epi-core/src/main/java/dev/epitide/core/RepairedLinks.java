package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a panel's leads and sources through the reporting layer, each as the target of a panel of its own. */
record RepairedLinks(Panel panel) {
    /** Up to this share, negative values are corrections of counts. A series with more, such as a temperature, is taken as it is. */
    private static final double MOST_NEGATIVE = 0.05;

    /** Returns prepared locations with the repaired series in the place of the given ones. */
    List<Location> applyTo(List<Location> prepared) {
        Map<String, Location> all = new LinkedHashMap<>();
        prepared.forEach(location -> all.put(location.name(), location));
        for (String name : Links.names(prepared, Links::source)) {
            repaired(name, Links::source, series -> series)
                    .forEach(source ->
                            all.computeIfPresent(source.name(), (key, own) -> own.following(name, source.target())));
        }
        for (String name : Links.names(prepared, Links::covariates)) {
            double[] values = prepared.stream()
                    .flatMap(location -> Stream.ofNullable(location.covariates().get(name)))
                    .flatMapToDouble(series -> Arrays.stream(series.values()))
                    .toArray();
            if (Quantiles.of(values, MOST_NEGATIVE) >= 0) {
                repaired(name, Links::covariates, asReported(values))
                        .forEach(lead -> all.computeIfPresent(
                                lead.name(), (key, own) -> own.withCovariate(name, lead.target())));
            }
        }
        return List.copyOf(all.values());
    }

    /** Whole numbers are taken for counts, and so are weekly means of them. Anything else is a level. */
    private UnaryOperator<TimeSeries> asReported(double[] values) {
        return IntStream.of(1, panel.frequency() == Frequency.WEEKLY ? 7 : 1)
                .filter(days -> Arrays.stream(values)
                        .noneMatch(value -> Math.abs(days * value - Math.rint(days * value)) > 1e-6))
                .<UnaryOperator<TimeSeries>>mapToObj(days -> series -> series.withValues(
                                DoubleArrays.fill(series.size(), i -> Math.rint(days * series.value(i))))
                        .withMeasure(Measure.NEW_COUNTS))
                .findFirst()
                .orElse(UnaryOperator.identity());
    }

    private List<Location> repaired(
            String name, Function<Links, Map<String, TimeSeries>> kind, UnaryOperator<TimeSeries> reading) {
        Panel own = panel.mapAll(all -> all.stream()
                .flatMap(location -> Stream.ofNullable(
                                kind.apply(location.links).get(name))
                        .map(series -> Location.of(
                                        location.name(),
                                        name,
                                        reading.apply(series).until(panel.end()))
                                .withKey(location.key())
                                .withLinks(Links.NONE.withHolidays(location.holidays()))
                                .withOptions(usual -> new ReportingOptions(
                                        location.options.repairs(),
                                        location.options.skipped(),
                                        false,
                                        usual.maximum()))))
                .toList());
        return own.locations().stream().allMatch(location -> location.target().observedCount() == 0)
                ? List.of()
                : Reporting.of(own).repaired().locations();
    }
}
