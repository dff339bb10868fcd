package dev.epitide.io.internal.table;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Goes through a table's rows once, and collects their values. No row with a number in it is passed over in silence. */
final class RowCollector {
    final CollectedValues entries;
    final LocationNames locations;
    final DateColumn dates;
    final DateColumn publications;
    final Map<Integer, Double> populations = new HashMap<>();

    private final TableLayout layout;
    private final TableOptions options;
    private final String file;
    private final NumberParser numbers;
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();

    /** For each value column, the number of the date or the location that its heading names. */
    private final int[] headed;

    /** The rows left out, by reason: how many, and the first. */
    private final Map<String, int[]> skipped = new LinkedHashMap<>();

    RowCollector(TableLayout layout, char separator, TableOptions options) {
        this.layout = layout;
        this.options = options;
        HeaderRow header = layout.header;
        file = header.file();
        entries = new CollectedValues(file);
        locations = new LocationNames(file, options.only);
        numbers = new NumberParser(file, separator, options);
        dates = new DateColumn(
                file,
                layout.date < 0
                        ? ""
                        : header.heading(layout.date) + (layout.year < 0 ? "" : header.heading(layout.year)),
                options);
        publications = new DateColumn(file, layout.asOf < 0 ? "" : header.heading(layout.asOf), options);
        headed = layout.values.stream()
                .mapToInt(column -> switch (layout.shape) {
                    case DATES_ACROSS -> dates.add(column.name(), header.row());
                    case LOCATIONS_ACROSS -> locations.number(column.name());
                    default -> 0;
                })
                .toArray();
        if (layout.shape == TableLayout.Shape.DATES_ACROSS) {
            requireDatesBetweenDates();
        }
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

    void read(CellGrid grid) throws IOException {
        grid.visit(row -> {
            if (row.number() % 4096 == 0) {
                Execution.stopIfInterrupted();
            }
            if (row.number() > layout.header.row()) {
                accept(row);
            }
            return true;
        });
        BitSet fractions = numbers.decimalMark() == '.' ? doubtfulPoints : doubtfulCommas;
        fractions.stream().forEach(entry -> entries.value[entry] /= 1000);
        skipped.forEach((reason, rows) -> options.warnings.accept(
                file + ": left out " + Phrases.count(rows[0], "row") + " " + reason + ", first row " + rows[1] + "."));
    }

    /** Returns whether the cells or their heading say that the values are percentages. */
    boolean impliesPercent() {
        return !layout.several && (numbers.sawPercent || layout.headsPercent());
    }

    private void skip(CellRow row, String reason) {
        skipped.computeIfAbsent(reason, key -> new int[] {0, row.number()})[0]++;
    }

    private boolean hasNumbers(CellRow row) {
        return layout.values.stream().anyMatch(column -> NumberParser.isNumber(row.cell(column.index())));
    }

    private void accept(CellRow row) {
        boolean across = layout.shape == TableLayout.Shape.DATES_ACROSS;
        String dateCell = layout.year < 0 ? row.cell(layout.date) : row.cell(layout.year) + "-" + row.cell(layout.date);
        int date = across ? 0 : dates.add(dateCell, row.number());
        if (date < 0) {
            acceptUndated(row, dateCell);
            return;
        }
        if (across
                && (row.cells().equals(layout.header.headings())
                        || (!hasNumbers(row)
                                && layout.values.stream()
                                        .noneMatch(column -> column.index()
                                                        < row.cells().size() - 1
                                                && !row.cell(column.index()).isEmpty()
                                                && NumberParser.isMissing(row.cell(column.index()), options))))) {
            skip(row, "with no values");
            return;
        }
        for (int column = layout.header.headings().size(); column < row.cells().size(); column++) {
            if (!row.cell(column).isEmpty()) {
                throw new InputException(where(row) + "it has more cells than the "
                        + layout.header.headings().size()
                        + " headings. Put quotes around names and numbers that hold the separator.");
            }
        }
        int location = layout.shape == TableLayout.Shape.LOCATIONS_ACROSS ? 0 : location(row);
        if (location >= 0) {
            add(row, location, date);
        }
    }

    private void acceptUndated(CellRow row, String dateCell) {
        boolean cases = layout.shape == TableLayout.Shape.CASES;
        boolean prose = row.filled() == 1 && !dateCell.matches("[\\d\\p{Punct} ]*");
        if (row.cells().stream().limit(Math.max(2, layout.date + 1)).anyMatch(HeadingVocabulary::isTotal)) {
            skip(row, "of totals");
        } else if (cases && !prose && isNoDate(dateCell) && !row.cells().equals(layout.header.headings())) {
            skip(row, "of cases with no date");
        } else if (cases ? prose || row.cells().equals(layout.header.headings()) : !hasNumbers(row)) {
            skip(row, "with no date and no value");
        } else {
            throw new InputException(where(row)
                    + (dateCell.isEmpty() ? "the date is empty" : CellText.quote(dateCell) + " is not a date")
                    + ". Write it like 2024-01-31, or name the right column with Table.date(...).");
        }
    }

    /** In a list of cases, words such as "Asymptomatic" stand where a date is unknown. A cell with digits may be a slip. */
    private boolean isNoDate(String cell) {
        return NumberParser.isMissing(cell, options) || cell.chars().noneMatch(Character::isDigit);
    }

    private int location(CellRow row) {
        if (layout.location.isEmpty()) {
            return locations.number(layout.seriesName());
        }
        String name = layout.location.size() == 1
                ? CellText.unguard(row.cell(layout.location.get(0)))
                : layout.location.stream()
                        .map(column -> CellText.unguard(row.cell(column)))
                        .filter(part -> !part.isEmpty())
                        .collect(Collectors.joining(" / "));
        if (!name.isEmpty()) {
            return locations.number(name);
        }
        if (layout.shape == TableLayout.Shape.LONG && options.only.isEmpty() && hasNumbers(row)) {
            throw new InputException(
                    where(row)
                            + "the location is empty. Fill it in, name the right column with Table.location(...), or choose locations with Table.only(...).");
        }
        skip(row, "with no location");
        return -1;
    }

    private void add(CellRow row, int location, int date) {
        int asOf = layout.asOf < 0 ? 0 : publications.add(row.cell(layout.asOf), row.number());
        if (asOf < 0 && options.reported != null && isNoDate(row.cell(layout.asOf))) {
            skip(row, "of cases with no date of report");
            return;
        }
        if (asOf < 0) {
            throw new InputException(
                    where(row) + CellText.quote(row.cell(layout.asOf)) + " under " + layout.header.heading(layout.asOf)
                            + " is not a date. Give the day on which the value was published.");
        }
        if (layout.population >= 0
                && layout.shape != TableLayout.Shape.LOCATIONS_ACROSS
                && !populations.containsKey(location)
                && NumberParser.isNumber(row.cell(layout.population))) {
            populations.put(
                    location,
                    new NumberParser(file, ',', options).read(row.cell(layout.population), row.number(), "population"));
        }
        if (layout.shape == TableLayout.Shape.CASES) {
            entries.add(location, 0, date, asOf, row.number(), 1);
        }
        for (int i = 0; i < headed.length; i++) {
            if (headed[i] >= 0) {
                TableLayout.ValueColumn column = layout.values.get(i);
                double value = numbers.read(row.cell(column.index()), row.number(), column.name());
                if (numbers.lastDoubt() != 0) {
                    (numbers.lastDoubt() == '.' ? doubtfulPoints : doubtfulCommas).set(entries.size);
                }
                entries.add(
                        layout.shape == TableLayout.Shape.LOCATIONS_ACROSS ? headed[i] : location,
                        layout.shape == TableLayout.Shape.LONG ? i : 0,
                        layout.shape == TableLayout.Shape.DATES_ACROSS ? headed[i] : date,
                        asOf,
                        row.number(),
                        value);
            }
        }
    }

    private String where(CellRow row) {
        return file + ", row " + row.number() + ": ";
    }
}
