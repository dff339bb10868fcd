package dev.epitide.spark;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/** The dates of a whole table, which is all that the driver knows of it. It grows with their number, and not with that of the locations. */
final class TableCalendar implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_DAYS = 120 * 366;

    private final TreeSet<Integer> days = new TreeSet<>();
    /** For each date of publication, the first and the last day that it has a row for. */
    private final TreeMap<Integer, int[]> spans = new TreeMap<>();

    /** The last day on which some location's target has a value. */
    private int lastValue = Integer.MIN_VALUE;

    /** Each partition sends the driver its dates and the ends of its publications. */
    static TableCalendar of(JavaRDD<byte[]> places) {
        TableCalendar whole = new TableCalendar();
        places.mapPartitions(own -> {
                    TableCalendar part = new TableCalendar();
                    own.forEachRemaining(bytes -> part.add(Place.of(bytes)));
                    return List.of(part.outline()).iterator();
                })
                .collect()
                .forEach(whole::add);
        if (whole.days.isEmpty() || whole.days.last() - whole.days.first() > MOST_DAYS) {
            throw new InputException(
                    "The DataFrame is empty, or its dates span over 120 years. Give some rows, and check the years.");
        }
        return whole;
    }

    private void add(Place place) {
        for (int i = 0; i < place.days().length; i++) {
            days.add(place.days()[i]);
            if (!Double.isNaN(place.values()[i * (place.values().length / place.days().length)])) {
                lastValue = Math.max(lastValue, place.days()[i]);
            }
            span(place.published()[i], place.days()[i]);
        }
    }

    private void span(int published, int day) {
        int[] span = spans.computeIfAbsent(published, key -> new int[] {day, day});
        span[0] = Math.min(span[0], day);
        span[1] = Math.max(span[1], day);
    }

    /** Returns the number of days, that of the last value, the days, and then each publication with its span. */
    private int[] outline() {
        return IntStream.concat(
                        IntStream.concat(
                                IntStream.of(days.size(), lastValue),
                                days.stream().mapToInt(day -> day)),
                        spans.entrySet().stream()
                                .flatMapToInt(
                                        span -> IntStream.of(span.getKey(), span.getValue()[0], span.getValue()[1])))
                .toArray();
    }

    private void add(int[] outline) {
        lastValue = Math.max(lastValue, outline[1]);
        Arrays.stream(outline, 2, 2 + outline[0]).forEach(days::add);
        for (int i = 2 + outline[0]; i < outline.length; i += 3) {
            span(outline[i], outline[i + 1]);
            span(outline[i], outline[i + 2]);
        }
    }

    /** Two dates four weeks apart are weeks, even if February makes them the same day of two months. */
    Frequency frequency() {
        List<LocalDate> dates = days.stream().map(LocalDate::ofEpochDay).toList();
        boolean weeks = days.size() > 1 && days.stream().allMatch(day -> (day - days.first()) % 7 == 0);
        boolean months = dates.stream().map(LocalDate::getDayOfMonth).distinct().count() == 1
                || dates.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth());
        return months && days.size() > (weeks ? 2 : 1) ? Frequency.MONTHLY : weeks ? Frequency.WEEKLY : Frequency.DAILY;
    }

    LocalDate end() {
        return dated(days.last(), frequency());
    }

    LocalDate lastValue() {
        return lastValue == Integer.MIN_VALUE ? end() : dated(lastValue, frequency());
    }

    private static LocalDate dated(int day, Frequency frequency) {
        LocalDate date = LocalDate.ofEpochDay(day);
        return frequency == Frequency.MONTHLY ? YearMonth.from(date).atEndOfMonth() : date;
    }

    /** Gives some of the table's locations the publications and the dates of all, from which a model may count its days. */
    VersionedPanel spanning(VersionedPanel part) {
        TreeMap<LocalDate, List<LocalDate>> covered = new TreeMap<>();
        Frequency frequency = frequency();
        int first = Integer.MAX_VALUE;
        int last = Integer.MIN_VALUE;
        for (Map.Entry<Integer, int[]> span : spans.entrySet()) {
            first = Math.min(first, span.getValue()[0]);
            last = Math.max(last, span.getValue()[1]);
            covered.put(LocalDate.ofEpochDay(span.getKey()), List.of(dated(first, frequency), dated(last, frequency)));
        }
        LocalDate firstPublished = part.publicationDates().get(0);
        return VersionedPanel.of(covered.keySet(), asOf -> {
            List<LocalDate> ends = Objects.requireNonNull(covered.get(asOf));
            Panel known = asOf.isBefore(firstPublished)
                    ? part.asOf(firstPublished)
                            .mapSeries(series -> TimeSeries.of(ends.get(0), series.frequency(), series.measure()))
                    : part.asOf(asOf);
            return known.paddedTo(ends.get(1)).startingOn(ends.get(0));
        });
    }
}
