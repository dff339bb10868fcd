package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Every published version of a panel. {@link #asOf} gives the data as it stood on a date, with no trace of what came
 * later. Immutable.
 *
 * @since 0.1.0
 */
public final class VersionedPanel {
    private final List<LocalDate> dates;
    private final Function<LocalDate, Panel> published;

    private VersionedPanel(List<LocalDate> dates, Function<LocalDate, Panel> published) {
        this.dates = dates;
        this.published = published;
    }

    /**
     * Returns the versions that a function gives, such as one that reads a file for each date of publication.
     *
     * @param published gives the whole panel as it stood on one of the dates, the same on every call
     * @throws InputException if there are no dates
     */
    public static VersionedPanel of(Collection<LocalDate> dates, Function<LocalDate, Panel> published) {
        if (dates.isEmpty()) {
            throw new InputException("The data has no values. Add at least one report.");
        }
        return new VersionedPanel(List.copyOf(new TreeSet<>(dates)), published);
    }

    /** Starts a panel, given the name of its target. All series start out with the same measure. */
    public static Builder builder(String seriesName, Frequency frequency, Measure measure) {
        return new Builder(seriesName, frequency, measure);
    }

    /** Returns the dates on which something was published, in order. */
    public List<LocalDate> publicationDates() {
        return dates;
    }

    /**
     * Returns the panel as it had been published by a date. Its {@link Panel#versions()} reach no further.
     *
     * @throws InputException if nothing had been published yet
     */
    public Panel asOf(LocalDate date) {
        List<LocalDate> known = dates.stream().filter(day -> !day.isAfter(date)).toList();
        if (known.isEmpty()) {
            throw new InputException("Nothing had been published by " + date + ". The first version is from "
                    + dates.get(0) + "; choose a later date.");
        }
        return published.apply(known.get(known.size() - 1)).withVersions(new VersionedPanel(known, published));
    }

    /** Returns the newest version. */
    public Panel latest() {
        return asOf(dates.get(dates.size() - 1));
    }

    /** Applies a change, such as {@link Panel#toWeekly()}, to each version when it is asked for. */
    public VersionedPanel map(UnaryOperator<Panel> change) {
        return new VersionedPanel(dates, published.andThen(change));
    }

    /** The reports of one series, in arrays that hold millions cheaply. Dates are epoch days. */
    private static final class Reports {
        private int[] day = new int[0];
        private int[] published = new int[0];
        private double[] value = new double[0];
        private int size;

        void add(int newDay, int newPublished, double newValue) {
            if (size == day.length) {
                day = Arrays.copyOf(day, size + size / 4 + 4);
                published = Arrays.copyOf(published, day.length);
                value = Arrays.copyOf(value, day.length);
            }
            day[size] = newDay;
            published[size] = newPublished;
            value[size++] = newValue;
        }

        /** Puts the reports in the order of publication, and returns a view that later additions leave alone. */
        Reports sorted() {
            long[] order = IntStream.range(0, size)
                    .mapToLong(i -> ((long) published[i] << 32) | i)
                    .sorted()
                    .toArray();
            Reports view = new Reports();
            view.day = Arrays.stream(order).mapToInt(key -> day[(int) key]).toArray();
            view.published =
                    Arrays.stream(order).mapToInt(key -> published[(int) key]).toArray();
            view.value =
                    Arrays.stream(order).mapToDouble(key -> value[(int) key]).toArray();
            view.size = size;
            // The arrays are full, so the next addition copies them.
            day = view.day;
            published = view.published;
            value = view.value;
            return view;
        }
    }

    /** Collects reports in any order. Of two for one date that were published on the same day, the later added counts. */
    public static final class Builder {
        private final String seriesName;
        private final Frequency frequency;
        private final Measure measure;
        private final Map<String, Map<String, Reports>> reports = new HashMap<>();
        private final Map<String, SeriesKey> keys = new HashMap<>();

        private Builder(String seriesName, Frequency frequency, Measure measure) {
            this.seriesName = seriesName;
            this.frequency = frequency;
            this.measure = measure;
        }

        /** Records that the value for a date was published or revised on {@code asOf}. {@code NaN} withdraws it. */
        public Builder add(String location, LocalDate date, LocalDate asOf, double value) {
            return add(location, seriesName, date, asOf, value);
        }

        /** Records a value of any series under a key. Of keys with the same label, the first counts. */
        public Builder add(SeriesKey key, String series, LocalDate date, LocalDate asOf, double value) {
            keys.putIfAbsent(key.label(), key);
            return add(key.label(), series, date, asOf, value);
        }

        /** Records a value of any series. */
        public Builder add(String location, String series, LocalDate date, LocalDate asOf, double value) {
            Reports own = reports.computeIfAbsent(location, key -> new LinkedHashMap<>())
                    .computeIfAbsent(series, key -> new Reports());
            int day = Math.toIntExact(frequency.dating(date).toEpochDay());
            if (frequency == Frequency.WEEKLY && own.size > 0 && (day - own.day[0]) % 7 != 0) {
                throw new InputException(
                        location + " has a value for " + date
                                + ", which is not a whole number of weeks from its other dates. Date all weeks by the same weekday.");
            }
            own.add(day, Math.toIntExact(asOf.toEpochDay()), value);
            return this;
        }

        /** Returns the versions, with locations in the order of their names. */
        public VersionedPanel build() {
            Map<String, Map<String, Reports>> sorted = new TreeMap<>();
            reports.forEach((name, all) -> all.forEach((series, own) ->
                    sorted.computeIfAbsent(name, key -> new LinkedHashMap<>()).put(series, own.sorted())));
            Set<Integer> days = new HashSet<>();
            sorted.values()
                    .forEach(all -> all.values().forEach(own -> {
                        for (int i = 0; i < own.size; i++) {
                            if (i == 0 || own.published[i] != own.published[i - 1]) {
                                days.add(own.published[i]);
                            }
                        }
                    }));
            List<LocalDate> dates = days.stream().map(LocalDate::ofEpochDay).toList();
            Map<String, SeriesKey> known = Map.copyOf(keys);
            return of(dates, date -> replay(sorted, known, date.toEpochDay()));
        }

        private Panel replay(Map<String, Map<String, Reports>> sorted, Map<String, SeriesKey> named, long asOf) {
            List<Location> locations = new ArrayList<>();
            sorted.forEach((name, all) -> {
                Map<String, TimeSeries> known = new LinkedHashMap<>();
                all.forEach((series, own) -> replay(own, asOf).ifPresent(values -> known.put(series, values)));
                TimeSeries target = known.get(seriesName);
                if (target != null) {
                    Location location = Location.of(name, seriesName, target);
                    for (Map.Entry<String, TimeSeries> series : known.entrySet()) {
                        location = location.withSeries(series.getKey(), series.getValue());
                    }
                    locations.add(location.withKey(named.getOrDefault(name, location.key())));
                }
            });
            return Panel.of(locations);
        }

        private Optional<TimeSeries> replay(Reports own, long asOf) {
            int known = 0;
            int first = Integer.MAX_VALUE;
            int last = Integer.MIN_VALUE;
            for (; known < own.size && own.published[known] <= asOf; known++) {
                first = Math.min(first, own.day[known]);
                last = Math.max(last, own.day[known]);
            }
            if (known == 0) {
                return Optional.empty();
            }
            LocalDate start = LocalDate.ofEpochDay(first);
            double[] values = DoubleArrays.missing(frequency.between(start, LocalDate.ofEpochDay(last)) + 1);
            for (int i = 0; i < known; i++) {
                values[
                                frequency == Frequency.MONTHLY
                                        ? frequency.between(start, LocalDate.ofEpochDay(own.day[i]))
                                        : (own.day[i] - first) / frequency.days()] =
                        own.value[i];
            }
            return Optional.of(TimeSeries.of(start, frequency, measure, values));
        }
    }
}
