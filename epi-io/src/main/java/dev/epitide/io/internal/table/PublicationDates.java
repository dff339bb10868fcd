package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.layout.VersionColumn;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.table.LastPublication.Publication;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The day on which each value was published or each case reported. It checks those days as the table's own are checked, and against them. */
final class PublicationDates {

    private final RowCollector collected;
    private final CollectedValues entries;
    private final TableDates dates;
    private final VersionColumn column;
    private final Frequency frequency;
    private final TableOptions options;
    private final String file;

    /** By the number of a date of publication, its epoch day; and for a delay nothing. */
    private final int[] days;

    /** By that number, the rows that have it, and the latest date that they are about. */
    private final long[] rows;

    private final int[] newest;

    /** By that number, the earliest date that its rows are about. */
    private final int[] oldest;

    /** The series whose dates say nothing of the publications: those with dates of their own, and those that are known ahead. */
    private final BitSet unchecked = new BitSet();

    PublicationDates(
            TableLayout layout, RowCollector collected, TableDates dates, Frequency frequency, TableOptions options) {
        this.collected = collected;
        this.dates = dates;
        this.frequency = frequency;
        this.options = options;
        entries = collected.entries;
        column = layout.versions;
        file = layout.header.file();
        unchecked.or(collected.datedSeries);
        List<Integer> known = options.known.stream().map(layout.header::indexOf).toList();
        IntStream.range(0, layout.values.size())
                .filter(series -> known.contains(layout.values.get(series).index()))
                .forEach(unchecked::set);
        BitSet used = new BitSet();
        if (dates.keepsAll()) {
            used.set(0, collected.publications.spellings().size());
        } else {
            dates.keptEntries().forEach(entry -> used.set(entries.asOf(entry)));
        }
        days = column.delays()
                ? new int[0]
                : collected
                        .publications
                        .resolve(used, LocalDate.MIN, LocalDate.MAX)
                        .last();
        rows = new long[days.length];
        newest = new int[days.length];
        oldest = new int[days.length];
    }

    /** Thrown if the dates in the files' names come before those in the files, and so are no dates of release. */
    static final class NotReleases extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    int day(int entry) {
        if (!column.delays()) {
            return days[entries.asOf(entry)];
        }
        VersionColumn.Delay delay = collected.delays.get(entries.asOf(entry));
        return (int) delay.unit()
                .orElse(frequency)
                .plus(LocalDate.ofEpochDay(dates.day(entry)), delay.steps())
                .toEpochDay();
    }

    /** Leaves out the rows whose dates are slips. */
    void check() {
        if (column.delays()) {
            return;
        }
        Arrays.fill(newest, Integer.MIN_VALUE);
        Arrays.fill(oldest, Integer.MAX_VALUE);
        // A week is dated by its last day, and may be reported from its first. A version may come from a time zone that
        // is a day behind.
        int slack = (frequency == Frequency.MONTHLY ? 31 : frequency.days()) - (column.adds() ? 1 : 0);
        BitSet early = new BitSet();
        int previous = -1;
        boolean all = dates.keepsAll();
        for (int entry = 0; entry < entries.size(); entry++) {
            int number = entries.asOf(entry);
            if (!(all || dates.isKept(entry))
                    || Double.isNaN(entries.value(entry))
                    || unchecked.get(entries.series(entry))) {
                continue;
            }
            if (dates.day(entry) - days[number] > slack) {
                early.set(entry);
            } else {
                rows[number] += entries.row(entry) == previous ? 0 : 1;
                newest[number] = Math.max(newest[number], dates.day(entry));
                oldest[number] = Math.min(oldest[number], dates.day(entry));
                previous = entries.row(entry);
            }
        }
        if (!early.isEmpty()
                && (options.releases
                        ? isCommon(early)
                        : 2L * early.cardinality() > dates.keptEntries().count())) {
            throw options.releases
                    ? new NotReleases()
                    : new InputException(
                            Kind.INVALID_INPUT,
                            contradiction(early.nextSetBit(0))
                                    + ", as in most rows. Name the column of the earlier dates with ",
                            Action.DATE,
                            ".");
        }
        int last = checkEnd();
        if (!early.isEmpty()) {
            reportEarly(early, last);
        }
    }

    /** Whether most versions have such values. */
    private boolean isCommon(BitSet early) {
        return 2 * early.stream().map(entries::asOf).distinct().count() > days.length;
    }

    private String contradiction(int entry) {
        return file + ", " + collected.rowName(entries.row(entry)) + ": the date "
                + LocalDate.ofEpochDay(dates.day(entry)) + " comes after that of its "
                + (column.adds() ? "report" : "version") + ", " + LocalDate.ofEpochDay(day(entry));
    }

    /** A case can be found before its onset, and then counts from its onset. After the last report, it would make days with no reports at all. */
    private void reportEarly(BitSet early, int last) {
        Map<Boolean, List<Integer>> byFate = early.stream()
                .boxed()
                .collect(Collectors.partitioningBy(entry -> column.adds() && dates.day(entry) <= last));
        byFate.forEach((stays, own) -> {
            if (own.isEmpty()) {
                return;
            }
            long count = own.stream().map(entries::row).distinct().count();
            String subject = count == 1 ? ". The row was " : ". " + count + " such rows were ";
            options.warnings.accept(Notice.of(
                    stays ? Kind.SUSPECT_DATA : Kind.ROWS_LEFT_OUT,
                    contradiction(own.get(0)) + subject + (stays ? "taken as reported on the later date" : "left out")
                            + ". Correct the one that is wrong."));
            if (!stays) {
                own.forEach(dates::leaveOut);
            }
        });
    }

    /** Returns the last day of publication that stands. An early one needs no check, since it comes before its row's own date. */
    private int checkEnd() {
        NavigableMap<Integer, Publication> byDay = new TreeMap<>();
        for (int number = 0; number < days.length; number++) {
            if (rows[number] > 0 && (options.asOf == null || days[number] <= options.asOf.toEpochDay())) {
                byDay.merge(
                        days[number],
                        new Publication(days[number], rows[number], oldest[number], newest[number]),
                        Publication::plus);
            }
        }
        LastPublication end = LastPublication.of(byDay, column.adds(), options.releases, frequency)
                .orElse(null);
        int last = options.asOf != null || byDay.isEmpty() ? Integer.MAX_VALUE : byDay.lastKey();
        if (end == null || end.dates().outermost().equals(options.asOf) || (column.adds() && options.asOf != null)) {
            return last;
        }
        OutlyingDates outlying = end.dates();
        int first = outlying.days().get(0);
        int number = IntStream.range(0, days.length)
                .filter(each -> rows[each] > 0 && days[each] == first)
                .findFirst()
                .orElseThrow();
        String place = collected.publications.spellings().get(number).where(file)
                + (options.releases
                        ? " in the file's name"
                        : " under " + CellText.quote(column.dates().heading()));
        if (end.isSlip()) {
            options.warnings.accept(outlying.leftOut(place, Action.AS_OF));
            dates.keptEntries()
                    .filter(entry -> outlying.days().contains(day(entry)))
                    .boxed()
                    .toList()
                    .forEach(dates::leaveOut);
            return Objects.requireNonNull(byDay.lowerKey(first));
        }
        if (end.isNewestInWrongYear()) {
            throw new InputException(outlying.refused(place, Action.AS_OF));
        }
        if (end.isDoubtful()) {
            options.warnings.accept(outlying.doubted(place));
        }
        return last;
    }

    /** Warns if the values up to the last date wanted hold revisions that were not known when that date was the latest. */
    void reportHindsight() {
        if (options.asOf != null || !dates.hasLater()) {
            return;
        }
        int end = dates.keptEntries().map(dates::day).max().orElseThrow();
        long then = Math.max(
                options.until.toEpochDay(),
                dates.keptEntries()
                        .filter(entry -> dates.day(entry) == end)
                        .map(this::day)
                        .min()
                        .orElseThrow());
        if (dates.keptEntries().anyMatch(entry -> day(entry) > then)) {
            String day = LocalDate.ofEpochDay(then).toString();
            options.warnings.accept(Notice.of(
                    Kind.HINDSIGHT,
                    file + " was cut at " + options.until
                            + ", but its values hold the reports that came later, so a forecast from them has hindsight."
                            + " For the data as it stood, use ",
                    Action.AS_OF.as("Table.asOf(" + day + ")", day),
                    "."));
        }
    }
}
