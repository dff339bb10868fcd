package dev.epitide.spark;

import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What a task must know to make a panel of some places: the table's calendar and columns, and what the user has said of them.
 *
 * @param series the columns of numbers, the target first
 * @param measures of the series that have one of their own, and under the empty name that of the others
 * @param changes what is then done to the panel, in order
 */
record TableForm(
        TableCalendar calendar,
        boolean versioned,
        List<String> series,
        Map<String, Measure> measures,
        List<String> covariates,
        List<Change> changes)
        implements Serializable {
    interface Change extends UnaryOperator<Panel>, Serializable {}

    TableForm withMeasure(String name, Measure measure) {
        Map<String, Measure> more = new HashMap<>(measures);
        more.put(name, measure);
        return new TableForm(calendar, versioned, series, more, covariates, changes);
    }

    TableForm withCovariates(List<String> names) {
        return new TableForm(
                calendar,
                versioned,
                series,
                measures,
                Stream.concat(covariates.stream(), names.stream()).toList(),
                changes);
    }

    TableForm with(Change change) {
        return new TableForm(
                calendar,
                versioned,
                series,
                measures,
                covariates,
                Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    /** Takes whether the places are only a part of the table. */
    Panel panel(Iterator<byte[]> places, boolean part) {
        VersionedPanel.Builder builder =
                VersionedPanel.builder(series.get(0), calendar.frequency(), Measure.NEW_COUNTS);
        Map<String, Double> populations = new HashMap<>();
        places.forEachRemaining(bytes -> {
            Place place = Place.of(bytes);
            populations.put(place.name(), place.population());
            for (int i = 0; i < place.values().length; i++) {
                int row = i / series.size();
                builder.add(
                        place.name(),
                        series.get(i % series.size()),
                        LocalDate.ofEpochDay(place.days()[row]),
                        LocalDate.ofEpochDay(place.published()[row]),
                        place.values()[i]);
            }
        });
        Panel latest = (part ? calendar.spanning(builder.build()) : builder.build()).latest();
        Panel panel = (versioned ? latest : Panel.of(latest.locations()).startingOn(latest.start()))
                .mapLocations(read -> described(read, populations.getOrDefault(read.name(), Double.NaN)))
                .paddedTo(calendar.end());
        if (!covariates.isEmpty()) {
            LocalDate end = calendar.lastValue();
            panel = panel.mapLocations(location -> seriesUntil(location, end));
        }
        for (Change change : changes) {
            panel = change.apply(panel);
        }
        return panel;
    }

    /** A covariate that runs past the target does not move the start of a forecast. */
    private static Location seriesUntil(Location location, LocalDate end) {
        Location cut = location;
        for (String name : location.series().keySet()) {
            cut = cut.withSeries(name, location.series(name).until(end));
        }
        return cut;
    }

    private Location described(Location read, double population) {
        Location location = Location.of(read.name(), read.targetName(), read.target());
        for (String name : series) {
            TimeSeries values = read.series(name)
                    .withMeasure(measures.getOrDefault(name, measures.getOrDefault("", Measure.NEW_COUNTS)));
            location = covariates.contains(name)
                    ? location.withCovariate(name, values.withMeasure(measures.getOrDefault(name, Measure.LEVEL)))
                    : location.withSeries(name, values);
        }
        return Double.isNaN(population) ? location : location.withPopulation(population);
    }
}
