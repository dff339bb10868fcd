package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.io.internal.layout.HeaderRow;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.layout.VersionColumn;
import dev.epitide.io.internal.notation.DateColumn;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Goes through a table's rows once, and collects their values. No row with a number in it is passed over in silence. */
final class RowCollector {
    final CollectedValues entries;
    final LocationNames locations;
    final DateColumn dates;
    final DateColumn publications;
    final RowFaults faults;

    /** The delays of report by number, if the table has those in the place of dates. */
    final List<VersionColumn.Delay> delays = new ArrayList<>();

    /** In a list of cases, the series that have dates of their own, such as those of deaths. */
    final BitSet datedSeries = new BitSet();

    /** Whether some row has no value, and is there for another column. */
    boolean othersRunOn;

    final RowSample sample = new RowSample();
    final Map<Integer, Double> populations = new HashMap<>();

    private final TableLayout layout;
    private final TableOptions options;
    private final String file;
    private final NumberParser numbers;
    private final StrayCells notNumbers;
    private final SkippedRows skipped;
    private final RowKeys keys;
    private final Map<String, Integer> delayNumbers = new HashMap<>();
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();

    /** For each value column, the number of the date or the location that its heading names. */
    private final int[] headed;

    RowCollector(TableLayout layout, TableOptions options) {
        this.layout = layout;
        this.options = options;
        HeaderRow header = layout.header;
        file = header.file();
        entries = new CollectedValues(file);
        keys = new RowKeys(layout, options);
        locations = new LocationNames(file, options.only);
        numbers = new NumberParser(file, layout.rows, options);
        faults = new RowFaults(options);
        notNumbers = new StrayCells(options, "Correct it, or read it as unknown with");

        dates = new DateColumn(file, layout.date, layout.rows, options);
        skipped = new SkippedRows(layout, dates, options);
        publications = new DateColumn(file, layout.versions.dates(), layout.rows, options);
        headed = layout.values.stream()
                .mapToInt(column -> switch (layout.shape) {
                    case DATES_ACROSS -> headingDate(column.name());
                    case LOCATIONS_ACROSS ->
                        layout.keys.isEmpty() ? locations.number(SeriesKey.of(column.name()), header.row()) : 0;
                    default -> 0;
                })
                .toArray();
        if (layout.shape == TableLayout.Shape.DATES_ACROSS) {
            requireDatesBetweenDates();
        }
        for (int i = 0; layout.shape == TableLayout.Shape.CASES && i < headed.length; i++) {
            datedSeries.set(
                    i,
                    header.share(
                                    layout.values.get(i).index(),
                                    cell -> NumberParser.isMissing(cell, options),
                                    DateSpellings::isDate)
                            > 0.5);
        }
    }

    private int headingDate(String heading) {
        dates.requireYear(heading, layout.header.row());
        return dates.add(heading, layout.header.row());
    }

    private void requireDatesBetweenDates() {
        for (int i = 1; i < headed.length; i++) {
            int next = layout.values.get(i - 1).index() + 1;
            if (next != layout.values.get(i).index()
                    && !layout.header.heading(next).isEmpty()) {
                throw new InputException(
                        layout.header.where() + "the heading " + CellText.quote(layout.header.heading(next))
                                + " stands among dates but is none. Correct it, or remove the column.");
            }
        }
    }

    void read() throws IOException {
        layout.rows.visit(row -> {
            accept(row);
            return true;
        });
        if (!options.limitsDates() || entries.size() == 0) {
            finish(date -> true);
        }
    }

    /** Raises the faults of the rows whose dates are wanted, and settles the decimal mark. With a range of dates, that must wait until they are read. */
    void finish(IntPredicate wanted) {
        faults.raise(wanted);
        skipped.notDates.requireNone();
        notNumbers.requireNone();
        BitSet fractions = numbers.decimalMark(layout.seriesName(), wanted) == '.' ? doubtfulPoints : doubtfulCommas;
        fractions.stream().forEach(entry -> entries.setValue(entry, entries.value(entry) / 1000));
        skipped.report();
    }

    /** Returns whether the cells or their heading say that the values are percentages. */
    boolean impliesPercent() {
        Predicate<TableLayout.ValueColumn> marked = column -> numbers.sawPercent(column.index());
        return !layout.several
                && ((options.values.isEmpty()
                                ? layout.targets().anyMatch(marked)
                                : layout.targets().allMatch(marked))
                        || layout.headsPercent());
    }

    /** Returns the key of each series, by number. */
    List<SeriesKey> seriesKeys(Consumer<Notice> warnings) {
        return keys.respell(locations.keys(warnings), warnings);
    }

    String rowName(int number) {
        return layout.rows.rowName(number);
    }

    private void accept(CellRow row) {
        boolean across = layout.shape == TableLayout.Shape.DATES_ACROSS;
        int date = across ? 0 : dates.add(layout.date.text(row), row.number());
        if (date < 0) {
            skipped.acceptUndated(row, entries.size() == 0);
            return;
        }
        if (across
                && (row.cells().equals(layout.header.headings())
                        || (!layout.hasNumbers(row)
                                && layout.values.stream()
                                        .noneMatch(column -> column.index()
                                                        < row.cells().size() - 1
                                                && !row.cell(column.index()).isEmpty()
                                                && NumberParser.isMissing(row.cell(column.index()), options))))) {
            skipped.skip(row, "with no values");
            return;
        }
        if (!layout.header.fits(row)) {
            addFault(date, () -> layout.header.requireFits(row, layout.rows));
            return;
        }
        if (!keys.areFilled(row)) {
            if (layout.hasNumbers(row) || layout.shape == TableLayout.Shape.CASES) {
                addFault(date, () -> keys.refuseEmpty(row));
            } else {
                skipped.skip(row, "with no values");
            }
            return;
        }
        int location = layout.shape == TableLayout.Shape.LOCATIONS_ACROSS ? 0 : location(row, date);
        if (location >= 0) {
            add(row, location, date);
        }
    }

    /** Where the dates are headings, a row has no date to excuse it. */
    private void addFault(int date, Runnable fault) {
        if (layout.shape == TableLayout.Shape.DATES_ACROSS) {
            fault.run();
        } else {
            faults.add(date, fault);
        }
    }

    private int location(CellRow row, int date) {
        SeriesKey place = keys.place(row);
        if (!place.location().isEmpty() || layout.location.isEmpty()) {
            return locations.number(keys.of(place, row), row.number());
        }
        if (layout.shape == TableLayout.Shape.LONG
                && options.only.isEmpty()
                && !options.missing.contains("")
                && layout.hasNumbers(row)) {
            addFault(date, () -> refuseEmptyLocation(row));
        } else {
            skipped.skip(row, "with no location");
        }
        return -1;
    }

    private void refuseEmptyLocation(CellRow row) {
        Stream<Call> joined = layout.spare.stream()
                .filter(column -> options.location.isEmpty()
                        && Topic.PLACE.matches(layout.header.heading(column))
                        && !row.cell(column).isEmpty())
                .map(column -> Call.location(
                        List.of(layout.header.heading(column), layout.header.heading(layout.location.get(0)))));
        throw Question.of(
                List.of(
                        layout.where(row) + "the location is empty. Fill it in, name the right column with ",
                        Action.LOCATION,
                        ", choose locations with ",
                        Action.ONLY,
                        ", or leave such rows out with ",
                        Action.MISSING.as("Table.missing(\"\")", ""),
                        "."),
                Stream.concat(joined, Stream.of(Call.missing(options, List.of("")))));
    }

    /** Returns the number of a row's date of publication or delay, or -1 if it has none. */
    private int version(CellRow row, int date) {
        VersionColumn versions = layout.versions;
        String published = versions.dates().text(row);
        int number = versions.delays()
                ? delayNumbers.computeIfAbsent(published, this::delay)
                : publications.add(published, row.number());
        if (number >= 0) {
            return number;
        }
        Supplier<String> fault = () -> layout.where(row) + CellText.quote(published) + " under "
                + versions.dates().heading() + " is not a " + (versions.delays() ? "delay" : "date");
        if (!versions.adds()) {
            addFault(date, () -> {
                throw new InputException(fault.get() + ". Give the day on which the value was published.");
            });
        } else if (skipped.isNoDate(published)) {
            skipped.skip(row, "of cases with no date of report");
        } else {
            addFault(date, () -> skipped.notDates.add(published, fault));
        }
        return -1;
    }

    private int delay(String cell) {
        return layout.versions
                .delay(cell)
                .map(delay -> {
                    delays.add(delay);
                    return delays.size() - 1;
                })
                .orElse(-1);
    }

    private void add(CellRow row, int location, int date) {
        int asOf = layout.versions.exists() ? version(row, date) : 0;
        if (asOf < 0) {
            return;
        }
        if (layout.population >= 0
                && layout.shape != TableLayout.Shape.LOCATIONS_ACROSS
                && !populations.containsKey(location)
                && NumberParser.isNumber(row.cell(layout.population))) {
            double people = new NumberParser(file, layout.rows, options).read(row, layout.population);
            populations.put(location, number(people, row, layout.population, date));
        }
        if (headed.length == 0) {
            entries.add(location, 0, date, asOf, row.number(), 1);
            return;
        }
        int first = entries.size();
        for (int i = 0; i < headed.length; i++) {
            if (headed[i] >= 0) {
                addCell(row, i, location, date, asOf);
            }
        }
        if (entries.size() > first) {
            sample.offer(row, location, date, first);
        }
    }

    private void addCell(CellRow row, int i, int location, int rowDate, int asOf) {
        int column = layout.values.get(i).index();
        int owner = layout.shape != TableLayout.Shape.LOCATIONS_ACROSS
                ? location
                : layout.keys.isEmpty()
                        ? headed[i]
                        : locations.number(
                                keys.of(SeriesKey.of(layout.values.get(i).name()), row), row.number());
        if (owner < 0) {
            return;
        }
        if (column < 0 || datedSeries.get(i)) {
            addEvent(row, i, location, rowDate, asOf);
            return;
        }
        if (row.lacks().test(column)) {
            if (layout.hasSeriesAcross() && i == 0) {
                throw new InputException(
                        layout.where(row) + "its file has no column " + CellText.quote(layout.header.heading(column))
                                + ", as others have. Give that column one heading in all files.");
            }
            return;
        }
        int date = layout.shape == TableLayout.Shape.DATES_ACROSS ? headed[i] : rowDate;
        double value = number(numbers.read(row, column, options.limitsDates() ? date : 0), row, column, date);
        if (Double.isNaN(value)) {
            if (layout.shape == TableLayout.Shape.CASES) {
                skipped.skip(row, "with no number under " + CellText.quote(layout.header.heading(column)));
                return;
            }
            othersRunOn = othersRunOn || (i == 0 && hasOtherValue(row));
        }
        if (numbers.lastDoubt() != 0) {
            (numbers.lastDoubt() == '.' ? doubtfulPoints : doubtfulCommas).set(entries.size());
        }
        entries.add(owner, layout.hasSeriesAcross() ? i : 0, date, asOf, row.number(), value);
    }

    /** A zero in a column that is not read may be mere padding. */
    private boolean hasOtherValue(CellRow row) {
        return !layout.covariates.isEmpty()
                || layout.rivals.stream()
                        .map(row::cell)
                        .anyMatch(cell -> NumberParser.isNumber(cell) && !cell.equals("0"));
    }

    /** Counts a case on the row's date, or on that in its series' own column, if it has one there. */
    private void addEvent(CellRow row, int series, int location, int rowDate, int asOf) {
        String cell = row.cell(layout.values.get(series).index());
        int date = datedSeries.get(series) ? dates.add(cell, row.number()) : rowDate;
        if (date >= 0) {
            entries.add(location, series, date, asOf, row.number(), 1);
        } else if (!skipped.isNoDate(cell)) {
            faults.add(
                    rowDate,
                    () -> skipped.notDates.add(
                            cell, () -> layout.where(row) + CellText.quote(cell) + " is not a date"));
        }
    }

    private double number(double read, CellRow row, int column, int date) {
        if (Double.isInfinite(read)) {
            faults.add(
                    date,
                    () -> notNumbers.add(
                            row.cell(column),
                            () -> layout.where(row) + CellText.quote(row.cell(column)) + " in column "
                                    + CellText.quote(layout.header.heading(column)) + " is not a number"));
            return Double.NaN;
        }
        return read;
    }
}
