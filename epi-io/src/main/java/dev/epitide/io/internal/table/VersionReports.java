package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.VersionedPanel;
import dev.epitide.io.internal.source.SizeLimits;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** The values of a table with dates of publication, and the ways of making versions of them. Dates are epoch days. */
final class VersionReports {
    /** A key to sort by holds the day in 16 bits (179 years), the day of publication in 22 (11,000 years), and the entry. */
    private static final int ENTRY_BITS = 25;

    private static final int PUBLISHED_BITS = 22;

    /** The changes from one report of a date to the next that tell how they are meant, and the share that corrections may make up. */
    private static final int FEWEST_CHANGES = 10;

    private static final double FEW_CHANGES = 0.1;

    /** A revision seldom leaves less than this share of a count. */
    private static final double STEEP = 0.8;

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
    private long rises;
    private long falls;
    private long steepFalls;
    private long zeros;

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

    /** Takes a date with no value for a zero once a version has reached it. */
    void zerosUpToEachVersion(int first) {
        SortedMap<Integer, Integer> reach = new TreeMap<>();
        dates.keptEntries().forEach(entry -> reach.merge(published.applyAsInt(entry), dates.day(entry), Math::max));
        int day = first;
        for (Map.Entry<Integer, Integer> version : reach.entrySet()) {
            for (; day <= version.getValue(); day = next(day)) {
                publishZeros(day, version.getKey());
            }
        }
    }

    /** A release withdraws the counts that it has no row for, among its own dates and locations. A list of cases is complete up to its own day. */
    void zerosWithinEachRelease(boolean cases) {
        Map<Integer, IntSummaryStatistics> spans = new TreeMap<>();
        Map<Integer, BitSet> places = new HashMap<>();
        dates.keptEntries().forEach(entry -> {
            spans.computeIfAbsent(published.applyAsInt(entry), release -> new IntSummaryStatistics())
                    .accept(dates.day(entry));
            places.computeIfAbsent(published.applyAsInt(entry), release -> new BitSet())
                    .set(entries.location(entry));
        });
        boolean toOwnDay = cases && !dates.hasLater();
        spans.forEach((release, span) -> {
            for (int day = span.getMin(); day <= (toOwnDay ? release : span.getMax()); day = next(day)) {
                int own = day;
                Objects.requireNonNull(places.get(release)).stream()
                        .forEach(location -> publishZeros(location, own, release));
            }
        });
    }

    /** Starts each date up to the last from zero, on its own day. */
    void startFromZero(int first, long last) {
        for (int day = first; day <= last; day = next(day)) {
            publishZeros(day, day);
        }
    }

    /** Takes each value to replace those published before it. */
    VersionedPanel replaced(Merge merge) {
        return publishAll(merge, false);
    }

    /** Takes each value to add to those published before it. */
    VersionedPanel added(Merge merge) {
        return publishAll(merge, true);
    }

    boolean seemCumulative() {
        return rises >= FEWEST_CHANGES && falls <= FEW_CHANGES * rises;
    }

    boolean seemAdditions() {
        return steepFalls >= FEWEST_CHANGES && 2 * steepFalls >= rises + falls;
    }

    /** Goes through each series by date and day of publication, so that values of one place meet without a map of millions. */
    private VersionedPanel publishAll(Merge merge, boolean adds) {
        for (long[] keys : sortedKeys()) {
            double value = 0;
            double previous = Double.NaN;
            double total = 0;
            for (int i = 0; i < keys.length; i++) {
                int entry = (int) (keys[i] & ((1 << ENTRY_BITS) - 1));
                int day = dates.day(entry);
                if (i == 0
                        || keys[i - 1] >> (ENTRY_BITS + PUBLISHED_BITS) != keys[i] >> (ENTRY_BITS + PUBLISHED_BITS)) {
                    previous = Double.NaN;
                    total = Double.NaN;
                }
                value = i > 0 && keys[i - 1] >> ENTRY_BITS == keys[i] >> ENTRY_BITS
                        ? merge.apply(value, entry)
                        : entries.value(entry);
                if (i < keys.length - 1 && keys[i + 1] >> ENTRY_BITS == keys[i] >> ENTRY_BITS) {
                    continue;
                }
                rises += value > previous ? 1 : 0;
                falls += value < previous ? 1 : 0;
                steepFalls += value < STEEP * previous ? 1 : 0;
                previous = value;
                int location = entries.location(entry);
                if (!adds) {
                    publish(location, entries.series(entry), day, published.applyAsInt(entry), value);
                } else if (!Double.isNaN(value)) {
                    if (Double.isNaN(total)) {
                        publish(location, entries.series(entry), day, day, 0);
                    }
                    total = Double.isNaN(total) ? value : total + value;
                    // A case cannot be counted on a date that has not come yet.
                    publish(location, entries.series(entry), day, Math.max(day, published.applyAsInt(entry)), total);
                }
            }
        }
        return versions.build();
    }

    private long[][] sortedKeys() {
        IntUnaryOperator owner = entry -> entries.location(entry) * series.size() + entries.series(entry);
        int[] sizes = new int[locations.size() * series.size()];
        int[] least = {Integer.MAX_VALUE, Integer.MAX_VALUE};
        dates.keptEntries().forEach(entry -> {
            sizes[owner.applyAsInt(entry)]++;
            least[0] = Math.min(least[0], dates.day(entry));
            least[1] = Math.min(least[1], published.applyAsInt(entry));
        });
        long[][] keys = Arrays.stream(sizes).mapToObj(long[]::new).toArray(long[][]::new);
        int firstDay = least[0];
        int firstPublished = least[1];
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
            publishZeros(location, day, asOf);
        }
    }

    private void publishZeros(int location, int day, int asOf) {
        zeros += series.size();
        if (zeros > SizeLimits.VALUES) {
            throw SizeLimits.exceeded("The table with its zeros", SizeLimits.VALUES, "values");
        }
        for (int each = 0; each < series.size(); each++) {
            publish(location, each, day, asOf, 0);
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
