package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.VersionedPanel;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.TemporalAdjusters;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The observed values of one target, with any versions of them. */
public final class TargetSeries {
    private record Cell(String series, LocalDate date, LocalDate asOf) {}

    private final Target target;
    private final Path source;
    private final Columns columns;
    private final List<String> units;
    private final Map<Cell, Double> values = new LinkedHashMap<>();
    private final NavigableSet<LocalDate> versions = new TreeSet<>();
    private final NavigableSet<LocalDate> dates = new TreeSet<>();

    /** Keeps the series that the hub lists. A table of one series need not name it. */
    TargetSeries(Target target, Columns columns, TargetTable table, List<TargetTable.Row> rows) {
        this.target = target;
        this.columns = columns;
        source = table.path;
        units = columns.units().stream().filter(table.columns::contains).toList();
        for (String column : columns.units()) {
            if (!units.contains(column) && columns.of(column).all().size() > 1) {
                throw new InputException(
                        Kind.INVALID_INPUT,
                        source + " has no column " + column
                                + ", which tells the hub's tasks apart. Name a table that has with ",
                        Action.TARGET_DATA,
                        ".");
            }
        }
        for (TargetTable.Row row : rows) {
            LocalDate date = row.date();
            if (date != null
                    && row.isNumber()
                    && units.stream()
                            .allMatch(column -> row.task().get(column).isEmpty()
                                    || columns.of(column)
                                            .all()
                                            .contains(row.task().get(column)))) {
                add(new Cell(name(row.task()), monthEnd(date), row.asOf()), row.value());
            }
        }
        if (values.isEmpty()) {
            throw new InputException(source + " has no values of " + target.id() + " for the hub's own "
                    + String.join(" and ", units) + " codes. Write them as tasks.json does, with any leading zeros.");
        }
        boolean oneWeekday =
                dates.stream().map(LocalDate::getDayOfWeek).distinct().count() == 1;
        if (target.step() == Frequency.WEEKLY
                ? !oneWeekday
                : target.step() == Frequency.DAILY && oneWeekday && dates.size() > 2) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    source + " does not have one value a " + target.step().unit() + ", as " + target.id()
                            + " does. Name a table that has with ",
                    Action.TARGET_DATA,
                    ".");
        }
    }

    private void add(Cell cell, double value) {
        Double earlier = values.putIfAbsent(cell, value);
        if (earlier != null && Double.compare(earlier, value) != 0) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    source + " has two values of " + target.id() + " for " + cell.series() + " on " + cell.date()
                            + ". Name a table with one row for each with ",
                    Action.TARGET_DATA,
                    ".");
        }
        versions.add(cell.asOf());
        dates.add(cell.date());
    }

    private LocalDate monthEnd(LocalDate date) {
        return target.step() == Frequency.MONTHLY ? YearMonth.from(date).atEndOfMonth() : date;
    }

    public Path source() {
        return source;
    }

    /** Returns the name of a task's series, which is that of a location in the panels. */
    public String name(Task task) {
        return units.isEmpty() ? target.id() : task.key(units).label();
    }

    /** Returns the data's date for one of the hub's. A hub that lists no dates means the last week to have ended by then. */
    public LocalDate dating(LocalDate date) {
        LocalDate own = target.step() == Frequency.WEEKLY
                ? date.with(TemporalAdjusters.previousOrSame(dates.first().getDayOfWeek()))
                : monthEnd(date);
        if (target.step() == Frequency.WEEKLY
                && !own.equals(date)
                && !columns.date().isEmpty()) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "The weeks of " + source + " end on another weekday than the hub's, such as on " + dates.last()
                            + ". Name a table that dates them by their last day with ",
                    Action.TARGET_DATA,
                    ".");
        }
        return own;
    }

    /** One date of publication tells nothing of how the data stood before. */
    public boolean isVersioned() {
        return versions.size() > 1;
    }

    public LocalDate end() {
        return dates.last();
    }

    /** Returns the day of the first version that has a value for a date. */
    public Optional<LocalDate> firstPublished(LocalDate date) {
        return values.entrySet().stream()
                .filter(value -> isVersioned()
                        && value.getKey().date().equals(date)
                        && !value.getValue().isNaN())
                .map(value -> value.getKey().asOf())
                .min(Comparator.naturalOrder());
    }

    public Panel latest() {
        return panel(cell -> true).orElseThrow();
    }

    /** Returns what had been published by a day, up to a date. Without versions, that is the steps that had ended by another day. */
    public Panel asOf(LocalDate day, LocalDate ended, LocalDate last) {
        return panel(cell -> !cell.date().isAfter(last)
                        && (isVersioned()
                                ? !cell.asOf().isAfter(day) && !cell.date().isAfter(day)
                                : !cell.date().isAfter(ended)))
                .orElseThrow(() -> new InputException(
                        Kind.MISSING_INPUT,
                        source + " had no values of it by " + day + ".",
                        isVersioned()
                                ? List.of(
                                        " Its first version is from " + versions.first() + "; ",
                                        Action.AS_OF.as("Hub.asOf(...)"),
                                        " lets in a later one.")
                                : ""));
    }

    private Optional<Panel> panel(Predicate<Cell> kept) {
        VersionedPanel.Builder builder = VersionedPanel.builder(target.id(), target.step(), measure());
        List<Map.Entry<Cell, Double>> known = values.entrySet().stream()
                .filter(value -> kept.test(value.getKey()))
                .toList();
        known.forEach(value -> builder.add(
                value.getKey().series(),
                value.getKey().date(),
                isVersioned() ? value.getKey().asOf() : LocalDate.EPOCH,
                value.getValue()));
        if (known.stream().allMatch(value -> value.getValue().isNaN())) {
            return Optional.empty();
        }
        Panel panel = builder.build().latest();
        return Optional.of(isVersioned() ? panel : Panel.of(panel.locations()));
    }

    /** The configuration has no field for this, so the target's words must do. */
    private Measure measure() {
        if (!Collections.disjoint(target.words(), Set.of("cum", "cumulative"))) {
            return Measure.RUNNING_TOTAL;
        }
        return Collections.disjoint(target.words(), Set.of("occupancy", "occupied", "census", "prevalence"))
                ? Measure.NEW_COUNTS
                : Measure.LEVEL;
    }
}
