package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.source.SizeLimits;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Puts a scanned table's values on their calendar, and deals with values that share a place on it. */
final class PanelAssembler {
    /** The days before the first one wanted that help to tell the calendar. */
    private static final int LEAD_DAYS = 7;

    /** The days before it in which a running total may find the report that gives its first difference. */
    private static final int TOTAL_LEAD_DAYS = 100;

    private final RowCollector collected;
    private final CollectedValues entries;
    private final TableOptions options;
    private final String file;
    private final List<String> locations;
    private final List<String> series;
    private final int[] days;
    private final BitSet kept = new BitSet();
    private final Frequency frequency;
    private final boolean cases;
    private int repeats;
    private int firstRepeat;

    PanelAssembler(TableLayout layout, RowCollector collected, TableOptions options) {

        this.collected = collected;
        this.options = options;
        entries = collected.entries;
        file = layout.header.file();
        cases = layout.shape == TableLayout.Shape.CASES;
        locations = collected.locations.names(options.warnings);
        series = layout.shape == TableLayout.Shape.LONG
                ? layout.values.stream().map(TableLayout.ValueColumn::name).toList()
                : List.of(layout.seriesName());
        days = collected.dates.resolve();
        boolean any = false;
        for (int i = 0; i < entries.size; i++) {
            long day = days[entries.date[i]];
            if (day + LEAD_DAYS >= options.from.toEpochDay() && day <= options.until.toEpochDay()) {
                kept.set(entries.date[i]);
                any |= day >= options.from.toEpochDay();
            }
        }
        if (!any) {
            throw new InputException(file
                    + (entries.size == 0
                            ? " has no rows with a date and a location. Give at least one."
                            : " has no rows between Table.from(...) and Table.until(...). Its dates run from "
                                    + LocalDate.ofEpochDay(
                                            Arrays.stream(days).min().orElseThrow()) + " to "
                                    + LocalDate.ofEpochDay(
                                            Arrays.stream(days).max().orElseThrow()) + "."));
        }
        frequency = collected.dates.calendar(days, kept, cases);
        keepByCalendar();
    }

    /** Dates months by their last day, and settles which dates are kept now that their steps are known. */
    private void keepByCalendar() {
        int onCalendar = days[kept.nextSetBit(0)];
        int lead = options.measure == Measure.RUNNING_TOTAL ? TOTAL_LEAD_DAYS : LEAD_DAYS;
        BitSet used = new BitSet();
        Arrays.stream(entries.date, 0, entries.size).forEach(used::set);
        used.stream().forEach(date -> {
            if (frequency == Frequency.MONTHLY) {
                days[date] = (int) YearMonth.from(LocalDate.ofEpochDay(days[date]))
                        .atEndOfMonth()
                        .toEpochDay();
            }
            long day = days[date];
            kept.set(
                    date,
                    day + lead >= options.from.toEpochDay()
                            && day <= options.until.toEpochDay()
                            && (frequency != Frequency.WEEKLY || (day - onCalendar) % 7 == 0));
        });
        if (kept.isEmpty()) {
            throw new InputException(file + " has no whole month up to Table.until(...). Choose a later date.");
        }
    }

    /** Returns whether a date with no row had no case, as is always so in a list of cases. */
    private boolean absentIsZero() {
        return cases || options.absentIsZero;
    }

    private int steps(int fromDay, int toDay) {
        return frequency.between(LocalDate.ofEpochDay(fromDay), LocalDate.ofEpochDay(toDay));
    }

    /** Returns the populations that the table itself gave, by location. */
    Map<String, Double> populations() {
        return collected.populations.entrySet().stream()
                .filter(people -> people.getValue() >= 1)
                .collect(Collectors.toMap(people -> locations.get(people.getKey()), Map.Entry::getValue));
    }

    private IntStream keptEntries() {
        return IntStream.range(0, entries.size).filter(i -> kept.get(entries.date[i]));
    }

    private int day(int entry) {
        return days[entries.date[entry]];
    }

    /** Returns the first and last day of each location, having checked that all of them fit in memory. */
    private int[][] spans() {
        int[][] spans = new int[locations.size()][];
        Arrays.setAll(spans, location -> new int[] {Integer.MAX_VALUE, Integer.MIN_VALUE});
        keptEntries().forEach(i -> {
            int[] span = spans[absentIsZero() ? 0 : entries.location[i]];
            span[0] = Math.min(span[0], day(i));
            span[1] = Math.max(span[1], day(i));
        });
        if (absentIsZero()) {
            Arrays.fill(spans, spans[0]);
        }
        if (Arrays.stream(spans).mapToLong(this::length).sum() * series.size() > SizeLimits.VALUES) {
            throw SizeLimits.exceeded(file, SizeLimits.VALUES, "values, missing ones included");
        }
        return spans;
    }

    private int length(int[] span) {
        return span[0] > span[1] ? 0 : steps(span[0], span[1]) + 1;
    }

    /** Returns the values as new counts, with locations in the order of their names. */
    Panel panel() {
        int[][] spans = spans();
        double[][][] values = new double[locations.size()][series.size()][];
        BitSet[] filled = new BitSet[locations.size()];
        for (int location = 0; location < values.length; location++) {
            int length = length(spans[location]);
            Arrays.setAll(values[location], each -> absentIsZero() ? new double[length] : DoubleArrays.missing(length));
            filled[location] = new BitSet();
        }
        keptEntries().forEach(i -> {
            int step = steps(spans[entries.location[i]][0], day(i));
            double[] own = values[entries.location[i]][entries.series[i]];
            int place = step * series.size() + entries.series[i];
            own[step] = filled[entries.location[i]].get(place) ? merge(own[step], i) : entries.value[i];
            filled[entries.location[i]].set(place);
        });
        reportRepeats();
        reportAbsences(Arrays.stream(filled)
                .mapToLong(places -> places.length() - places.cardinality())
                .sum());
        List<Location> all = new ArrayList<>();
        for (int location = 0; location < values.length; location++) {
            if (length(spans[location]) > 0) {
                LocalDate start = LocalDate.ofEpochDay(spans[location][0]);
                Location place = Location.of(
                        locations.get(location),
                        series.get(0),
                        TimeSeries.of(start, frequency, Measure.NEW_COUNTS, values[location][0]));
                for (int s = 1; s < series.size(); s++) {
                    place = place.withSeries(
                            series.get(s), TimeSeries.of(start, frequency, Measure.NEW_COUNTS, values[location][s]));
                }
                all.add(place);
            }
        }
        all.sort(Comparator.comparing(Location::name));
        return Panel.of(all);
    }

    VersionedPanel versions() {
        int[][] spans = spans();
        int[] published = collected.publications.resolve();
        VersionReports reports = new VersionReports(locations, series, frequency);
        keptEntries().forEach(i -> {
            // A case cannot be counted on a date that has not come yet.
            int asOf = options.reported == null
                    ? published[entries.asOf[i]]
                    : Math.max(day(i), published[entries.asOf[i]]);
            reports.add(
                    entries.location[i],
                    entries.series[i],
                    day(i),
                    asOf,
                    entries.value[i],
                    (earlier, later) -> merge(earlier, i));
        });
        reportRepeats();
        if (options.reported != null) {
            return reports.ofCases(
                    spans[0][0], Math.min(Arrays.stream(published).max().orElseThrow(), options.until.toEpochDay()));
        }
        return absentIsZero() ? reports.withZerosFrom(spans[0][0]) : reports.asGiven();
    }

    private void reportAbsences(long absent) {
        if (absent > 0
                && !absentIsZero()
                && options.measure == null
                && series.size() == 1
                && keptEntries().noneMatch(i -> entries.value[i] == 0)) {
            options.warnings.accept(
                    file + " has no row for " + Phrases.count(absent, frequency.unit())
                            + " between those of a location, and no zero at all. If it leaves zeros out, use Table.absent(ZERO).");
        }
    }

    /** A sum with a missing part is missing. */
    private double merge(double earlier, int entry) {
        double later = entries.value[entry];
        if (cases || options.sum) {
            return earlier + later;
        }
        if (!Double.isNaN(earlier + later) && earlier != later) {
            throw new InputException(
                    file + ", row " + entries.row[entry] + ": " + locations.get(entries.location[entry])
                            + " has two values for " + LocalDate.ofEpochDay(day(entry)) + " ("
                            + NumberText.exact(earlier)
                            + " and " + NumberText.exact(later)
                            + "). Name the column that tells them apart with Table.location(...), add them up with Table.sum() or, if each row is one case, use Table.count().");
        }
        firstRepeat = repeats++ == 0 ? entries.row[entry] : firstRepeat;
        return Double.isNaN(earlier) ? later : earlier;
    }

    private void reportRepeats() {
        if (repeats > 0) {
            options.warnings.accept(file + ": " + Phrases.count(repeats, "duplicate value")
                    + " counted once, first in row " + firstRepeat + ". To add duplicates up, use Table.sum().");
        }
    }
}
