package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Every published version of a panel. {@link #asOf} gives the data as it stood on a date, with no trace of what came
 * later. Immutable.
 */
public final class VersionedPanel {
    private final List<LocalDate> dates;
    private final Function<LocalDate, Panel> published;

    private VersionedPanel(List<LocalDate> dates, Function<LocalDate, Panel> published) {
        this.dates = dates;
        this.published = published;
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

    private record Report(int day, int published, double value) {}

    /** Collects reports in any order. Of two for one date that were published on the same day, the later added counts. */
    public static final class Builder {
        private final String seriesName;
        private final Frequency frequency;
        private final Measure measure;
        private final Map<String, Map<String, List<Report>>> reports = new TreeMap<>();

        private Builder(String seriesName, Frequency frequency, Measure measure) {
            this.seriesName = seriesName;
            this.frequency = frequency;
            this.measure = measure;
        }

        /** Records that the value for a date was published or revised on {@code asOf}. {@code NaN} withdraws it. */
        public Builder add(String location, LocalDate date, LocalDate asOf, double value) {
            return add(location, seriesName, date, asOf, value);
        }

        /** Records a value of any series. */
        public Builder add(String location, String series, LocalDate date, LocalDate asOf, double value) {
            List<Report> own = reports.computeIfAbsent(location, key -> new LinkedHashMap<>())
                    .computeIfAbsent(series, key -> new ArrayList<>());
            int day = Math.toIntExact(frequency.dating(date).toEpochDay());
            if (frequency == Frequency.WEEKLY
                    && !own.isEmpty()
                    && (day - own.get(0).day()) % 7 != 0) {
                throw new InputException(
                        location + " has a value for " + date
                                + ", which is not a whole number of weeks from its other dates. Date all weeks by the same weekday.");
            }
            own.add(new Report(day, Math.toIntExact(asOf.toEpochDay()), value));
            return this;
        }

        /** Returns the versions, with locations in the order of their names. */
        public VersionedPanel build() {
            Map<String, Map<String, List<Report>>> sorted = new TreeMap<>();
            reports.forEach((name, all) ->
                    all.forEach((series, own) -> sorted.computeIfAbsent(name, key -> new LinkedHashMap<>())
                            .put(
                                    series,
                                    own.stream()
                                            .sorted(Comparator.comparingInt(Report::published))
                                            .toList())));
            List<LocalDate> dates = sorted.values().stream()
                    .flatMap(all -> all.values().stream())
                    .flatMap(List::stream)
                    .map(Report::published)
                    .distinct()
                    .sorted()
                    .map(day -> LocalDate.ofEpochDay(day))
                    .toList();
            if (dates.isEmpty()) {
                throw new InputException("The data has no values. Add at least one report.");
            }
            return new VersionedPanel(dates, date -> replay(sorted, date.toEpochDay()));
        }

        private Panel replay(Map<String, Map<String, List<Report>>> sorted, long asOf) {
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
                    locations.add(location);
                }
            });
            return Panel.of(locations);
        }

        private Optional<TimeSeries> replay(List<Report> own, long asOf) {
            int known = 0;
            int first = Integer.MAX_VALUE;
            int last = Integer.MIN_VALUE;
            for (; known < own.size() && own.get(known).published() <= asOf; known++) {
                first = Math.min(first, own.get(known).day());
                last = Math.max(last, own.get(known).day());
            }
            if (known == 0) {
                return Optional.empty();
            }
            LocalDate start = LocalDate.ofEpochDay(first);
            double[] values = DoubleArrays.missing(frequency.between(start, LocalDate.ofEpochDay(last)) + 1);
            for (Report report : own.subList(0, known)) {
                values[frequency.between(start, LocalDate.ofEpochDay(report.day()))] = report.value();
            }
            return Optional.of(TimeSeries.of(start, frequency, measure, values));
        }
    }
}
