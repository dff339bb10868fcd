package dev.epitide.spark;

import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a task must know to make a panel of some places: the table's calendar and columns, and what the user has said of them.
 *
 * @param keys the further columns that name a series
 * @param links what each series that is no target is to the targets
 * @param series the columns of numbers, the target first
 * @param measures of the series that have one of their own, and under the empty name that of the others
 * @param changes what is then done to the panel, in order
 */
record TableForm(
        TableCalendar calendar,
        boolean versioned,
        List<String> keys,
        List<String> series,
        Map<String, Measure> measures,
        Map<String, Link> links,
        List<Change> changes)
        implements Serializable {
    enum Link {
        COVARIATE,
        SOURCE,
        KNOWN
    }

    interface Change extends UnaryOperator<Panel>, Serializable {}

    TableForm withMeasure(String name, Measure measure) {
        Map<String, Measure> more = new HashMap<>(measures);
        more.put(name, measure);
        return new TableForm(calendar, versioned, keys, series, more, links, changes);
    }

    TableForm withLinks(List<String> names, Link link) {
        Map<String, Link> more = new HashMap<>(links);
        more.values().removeIf(earlier -> earlier == Link.SOURCE && link == Link.SOURCE);
        names.forEach(name -> more.put(name, link));
        return new TableForm(calendar, versioned, keys, series, measures, more, changes);
    }

    TableForm with(Change change) {
        return new TableForm(
                calendar,
                versioned,
                keys,
                series,
                measures,
                links,
                Stream.concat(changes.stream(), Stream.of(change)).toList());
    }

    /** Takes whether the places are only a part of the table. */
    Panel panel(Iterator<byte[]> places, boolean part) {
        VersionedPanel.Builder builder =
                VersionedPanel.builder(series.get(0), calendar.frequency(), Measure.NEW_COUNTS);
        Map<String, Double> populations = new HashMap<>();
        places.forEachRemaining(bytes -> {
            Place place = Place.of(bytes);
            List<SeriesKey> named = place.keys().stream()
                    .map(own -> key(place.name(), own.values()))
                    .toList();
            IntStream.range(0, named.size())
                    .forEach(k -> populations.put(
                            named.get(k).label(), place.keys().get(k).population()));
            for (int i = 0; i < place.values().length; i++) {
                int row = i / series.size();
                builder.add(
                        named.get(place.keyOfRow()[row]),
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
        if (!links.isEmpty()) {
            LocalDate end = calendar.lastValue();
            panel = panel.mapLocations(location -> seriesUntil(location, end));
        }
        for (Change change : changes) {
            panel = change.apply(panel);
        }
        return panel;
    }

    private SeriesKey key(String location, List<String> values) {
        SeriesKey key = SeriesKey.of(location);
        for (int k = 0; k < keys.size(); k++) {
            key = key.with(keys.get(k), values.get(k));
        }
        return key;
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
        Location location =
                Location.of(read.name(), read.targetName(), read.target()).withKey(read.key());
        for (String name : series) {
            TimeSeries values = read.series(name)
                    .withMeasure(measures.getOrDefault(name, measures.getOrDefault("", Measure.NEW_COUNTS)));
            Link link = links.get(name);
            // The measure of all series is the target's, and a linked one has its own.
            UnaryOperator<Measure> own = usual -> measures.getOrDefault(name, usual);
            location = link == null
                    ? location.withSeries(name, values)
                    : switch (link) {
                        case COVARIATE -> location.withCovariate(name, values.withMeasure(own.apply(Measure.LEVEL)));
                        case KNOWN -> location.withKnown(name, values.withMeasure(own.apply(Measure.LEVEL)));
                        case SOURCE ->
                            location.following(
                                    name,
                                    values.withMeasure(own.apply(
                                            values.measure() == Measure.LEVEL
                                                    ? Measure.NEW_COUNTS
                                                    : values.measure())));
                    };
        }
        return Double.isNaN(population) ? location : location.withPopulation(population);
    }
}
