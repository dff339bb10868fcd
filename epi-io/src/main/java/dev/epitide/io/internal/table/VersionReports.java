package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.VersionedPanel;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** The values of a table with dates of publication, and the ways of making versions of them. Dates are epoch days. */
final class VersionReports {
    /** A key to sort by holds the day in 16 bits (179 years), the day of publication in 22 (11,000 years), and the entry. */
    private static final int ENTRY_BITS = 25;

    private static final int PUBLISHED_BITS = 22;

    /** Joins an entry to the earlier value of its place. */
    interface Merge {
        double apply(double earlier, int entry);
    }

    private final List<SeriesKey> locations;
    private final List<String> series;
    private final Frequency frequency;
    private final CollectedValues entries;
    private final TableDates dates;
    private final IntUnaryOperator published;
    private final VersionedPanel.Builder versions;

    VersionReports(
            List<SeriesKey> locations,
            List<String> series,
            Frequency frequency,
            CollectedValues entries,
            TableDates dates,
            IntUnaryOperator published) {
        this.locations = locations;
        this.series = series;
        this.frequency = frequency;
        this.entries = entries;
        this.dates = dates;
        this.published = published;
        versions = VersionedPanel.builder(series.get(0), frequency, Measure.NEW_COUNTS);
    }

    /** Takes each value to replace those published before it. */
    VersionedPanel asGiven(Merge merge) {
        return publishAll(merge, false);
    }

    /** Does the same, and takes a date with no value for a zero once a version has reached it. */
    VersionedPanel withZerosFrom(int first, Merge merge) {
        SortedMap<Integer, Integer> reach = new TreeMap<>();
        dates.keptEntries().forEach(entry -> reach.merge(published.applyAsInt(entry), dates.day(entry), Math::max));
        int day = first;
        for (Map.Entry<Integer, Integer> version : reach.entrySet()) {
            for (; day <= version.getValue(); day = next(day)) {
                publishZeros(day, version.getKey());
            }
        }
        return asGiven(merge);
    }

    /** Takes each value to add a case to those published before it. Each date up to the last starts from zero on its own day. */
    VersionedPanel ofCases(int first, long last) {
        for (int day = first; day <= last; day = next(day)) {
            publishZeros(day, day);
        }
        return publishAll((earlier, entry) -> earlier + 1, true);
    }

    /** Goes through each series by date and day of publication, so that values of one place meet without a map of millions. */
    private VersionedPanel publishAll(Merge merge, boolean carryOver) {
        for (long[] keys : sortedKeys()) {
            double value = 0;
            for (int i = 0; i < keys.length; i++) {
                int entry = (int) (keys[i] & ((1 << ENTRY_BITS) - 1));
                int shift = carryOver ? ENTRY_BITS + PUBLISHED_BITS : ENTRY_BITS;
                value = i > 0 && keys[i - 1] >> shift == keys[i] >> shift
                        ? merge.apply(value, entry)
                        : entries.value(entry);
                if (i == keys.length - 1 || keys[i + 1] >> ENTRY_BITS != keys[i] >> ENTRY_BITS) {
                    publish(
                            entries.location(entry),
                            entries.series(entry),
                            dates.day(entry),
                            published.applyAsInt(entry),
                            value);
                }
            }
        }
        return versions.build();
    }

    private long[][] sortedKeys() {
        IntUnaryOperator owner = entry -> entries.location(entry) * series.size() + entries.series(entry);
        int[] sizes = new int[locations.size() * series.size()];
        dates.keptEntries().forEach(entry -> sizes[owner.applyAsInt(entry)]++);
        long[][] keys = Arrays.stream(sizes).mapToObj(long[]::new).toArray(long[][]::new);
        int firstDay = dates.keptEntries().map(dates::day).min().orElseThrow();
        int firstPublished = dates.keptEntries().map(published).min().orElseThrow();
        dates.keptEntries().forEach(entry -> {
            int own = owner.applyAsInt(entry);
            long place = ((long) (dates.day(entry) - firstDay) << PUBLISHED_BITS)
                    | (published.applyAsInt(entry) - firstPublished);
            keys[own][--sizes[own]] = (place << ENTRY_BITS) | entry;
        });
        Arrays.stream(keys).forEach(Arrays::sort);
        return keys;
    }

    private int next(int day) {
        return (int) frequency.plus(LocalDate.ofEpochDay(day), 1).toEpochDay();
    }

    private void publishZeros(int day, int asOf) {
        for (int location = 0; location < locations.size(); location++) {
            for (int each = 0; each < series.size(); each++) {
                publish(location, each, day, asOf, 0);
            }
        }
    }

    private void publish(int location, int seriesNumber, int day, int asOf, double value) {
        versions.add(
                locations.get(location),
                series.get(seriesNumber),
                LocalDate.ofEpochDay(day),
                LocalDate.ofEpochDay(asOf),
                value);
    }
}
