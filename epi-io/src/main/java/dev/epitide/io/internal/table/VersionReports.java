package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.VersionedPanel;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;

/** The values of a table with dates of publication, and the ways of making versions of them. Dates are epoch days. */
final class VersionReports {
    private record Place(int location, int series, int day, int published) {}

    private final Map<Place, Double> reports = new LinkedHashMap<>();
    private final List<String> locations;
    private final List<String> series;
    private final Frequency frequency;
    private final VersionedPanel.Builder versions;

    VersionReports(List<String> locations, List<String> series, Frequency frequency) {
        this.locations = locations;
        this.series = series;
        this.frequency = frequency;
        versions = VersionedPanel.builder(series.get(0), frequency, Measure.NEW_COUNTS);
    }

    void add(int location, int seriesNumber, int day, int published, double value, BinaryOperator<Double> merge) {
        reports.merge(new Place(location, seriesNumber, day, published), value, merge);
    }

    /** Takes each value to replace those published before it. */
    VersionedPanel asGiven() {
        reports.forEach(this::publish);
        return versions.build();
    }

    /** Does the same, and takes a date with no value for a zero once a version has reached it. */
    VersionedPanel withZerosFrom(int first) {
        SortedMap<Integer, Integer> reach = new TreeMap<>();
        reports.keySet().forEach(place -> reach.merge(place.published, place.day, Math::max));
        int day = first;
        for (Map.Entry<Integer, Integer> version : reach.entrySet()) {
            for (; day <= version.getValue(); day = next(day)) {
                publishZeros(day, version.getKey());
            }
        }
        return asGiven();
    }

    /** Takes each value to add cases to those published before it. Each date up to the last starts from zero on its own day. */
    VersionedPanel ofCases(int first, long last) {
        for (int day = first; day <= last; day = next(day)) {
            publishZeros(day, day);
        }
        Map<Place, Double> soFar = new HashMap<>();
        reports.entrySet().stream()
                .sorted(Comparator.comparingInt(report -> report.getKey().published))
                .forEach(report -> {
                    Place place = report.getKey();
                    publish(
                            place,
                            soFar.merge(
                                    new Place(place.location, place.series, place.day, 0),
                                    report.getValue(),
                                    Double::sum));
                });
        return versions.build();
    }

    private int next(int day) {
        return (int) frequency.plus(LocalDate.ofEpochDay(day), 1).toEpochDay();
    }

    private void publishZeros(int day, int published) {
        for (int location = 0; location < locations.size(); location++) {
            for (int each = 0; each < series.size(); each++) {
                publish(new Place(location, each, day, published), 0);
            }
        }
    }

    private void publish(Place place, double value) {
        versions.add(
                locations.get(place.location),
                series.get(place.series),
                LocalDate.ofEpochDay(place.day),
                LocalDate.ofEpochDay(place.published),
                value);
    }
}
