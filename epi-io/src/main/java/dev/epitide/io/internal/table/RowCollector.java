package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.layout.HeaderRow;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.DateColumn;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.option.WeekSystem;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Goes through a table's rows once, and collects their values. No row with a number in it is passed over in silence. */
final class RowCollector {
    final CollectedValues entries;
    final LocationNames locations;
    final DateColumn dates;
    final DateColumn publications;
    final RowSample sample = new RowSample();
    final Map<Integer, Double> populations = new HashMap<>();

    private final TableLayout layout;
    private final TableOptions options;
    private final String file;
    private final NumberParser numbers;
    private final StrayCells notNumbers;
    private final StrayCells notDates;
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();

    /** For each value column, the number of the date or the location that its heading names. */
    private final int[] headed;

    /** The rows left out, by reason: how many, and the first. */
    private final Map<String, int[]> skipped = new LinkedHashMap<>();

    RowCollector(TableLayout layout, TableOptions options) {
        this.layout = layout;
        this.options = options;
        HeaderRow header = layout.header;
        file = header.file();
        entries = new CollectedValues(file);
        locations = new LocationNames(file, options.only);
        numbers = new NumberParser(file, layout.rows.separator(), options);
        notNumbers = new StrayCells(options, "Correct it, or read it as unknown with");
        notDates = new StrayCells(
                options,
                "Write it like 2024-01-31, name the right column with ",
                Action.DATE,
                ", or leave its rows out with");
        dates = new DateColumn(file, layout.date, layout.rows.countsFrom1904(), options);
        publications = new DateColumn(file, layout.asOf, layout.rows.countsFrom1904(), options);
        headed = layout.values.stream()
                .mapToInt(column -> switch (layout.shape) {
                    case DATES_ACROSS -> headingDate(column.name());
                    case LOCATIONS_ACROSS -> locations.number(SeriesKey.of(column.name()));
                    default -> 0;
                })
                .toArray();
        if (layout.shape == TableLayout.Shape.DATES_ACROSS) {
            requireDatesBetweenDates();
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
        notDates.requireNone();
        notNumbers.requireNone();
        BitSet fractions = numbers.decimalMark(layout.seriesName()) == '.' ? doubtfulPoints : doubtfulCommas;
        fractions.stream().forEach(entry -> entries.setValue(entry, entries.value(entry) / 1000));
        skipped.forEach((reason, rows) -> options.warnings.accept(Notice.of(
                Kind.ROWS_LEFT_OUT,
                file + ": left out " + Phrases.count(rows[0], "row") + " " + reason + ", first row " + rows[1] + ".")));
    }

    /** Returns whether the cells or their heading say that the values are percentages. */
    boolean impliesPercent() {
        return !layout.several
                && (layout.targets().anyMatch(column -> numbers.sawPercent(column.index())) || layout.headsPercent());
    }

    private void skip(CellRow row, String reason) {
        skipped.computeIfAbsent(reason, key -> new int[] {0, row.number()})[0]++;
    }

    private boolean hasNumbers(CellRow row) {
        return layout.values.stream().anyMatch(column -> NumberParser.isNumber(row.cell(column.index())));
    }

    private void accept(CellRow row) {
        boolean across = layout.shape == TableLayout.Shape.DATES_ACROSS;
        int date = across ? 0 : dates.add(layout.date.text(row), row.number());
        if (date < 0) {
            acceptUndated(row);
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

    private void acceptUndated(CellRow row) {
        String cell = row.cell(layout.date.column());
        String text = layout.date.text(row);
        boolean cases = layout.shape == TableLayout.Shape.CASES;
        boolean headings = row.cells().equals(layout.header.headings());
        boolean prose = row.filled() == 1 && !cell.matches("[\\d\\p{Punct} ]*");
        if (row.cells().stream().limit(Math.max(2, layout.date.column() + 1)).anyMatch(HeadingVocabulary::isTotal)) {
            skip(row, "of totals");
        } else if (cases
                && !headings
                && isNoDate(cell)
                && (!prose || layout.header.headings().size() == 1)) {
            skip(row, "of cases with no date");
        } else if (cases ? prose || headings : !hasNumbers(row)) {
            skip(row, "with no date and no value");
        } else if (options.missing.contains(cell)) {
            skip(row, "with no date");
        } else {
            String fault = where(row) + (cell.isEmpty() ? "an empty cell" : CellText.quote(text)) + " is not a date";
            if (!cases || entries.size() == 0) {
                dates.requireYear(text, row.number());
            }
            // To leave rows out is a remedy for words and for single cases. A count under a date that is not understood
            // must not be lost.
            if (!CellText.hasDigit(cell) || (cases && layout.date.parts().size() == 1)) {
                notDates.add(cell, () -> fault);
            } else {
                boolean week = options.weeks == null && text.matches("\\d{4}[-/_ ]?[0-5]?\\d");
                throw Question.of(
                        List.of(
                                fault + ". Write it like 2024-01-31, or name the right column with ",
                                Action.DATE,
                                ".",
                                week
                                        ? List.of(
                                                " If it is a week, say which kind with ",
                                                WeekSystem.ISO.remedy(),
                                                " or ",
                                                WeekSystem.MMWR.remedy(),
                                                ".")
                                        : ""),
                        Arrays.stream(WeekSystem.values())
                                .filter(system -> week)
                                .map(Call::weeks));
            }
        }
    }

    /** In a list of cases, words such as "Asymptomatic" stand where a date is unknown. A cell with digits may be a slip. */
    private boolean isNoDate(String cell) {
        return NumberParser.isMissing(cell, options) || !CellText.hasDigit(cell);
    }

    private SeriesKey key(CellRow row) {
        if (layout.location.size() == 1) {
            return SeriesKey.of(CellText.unguard(row.cell(layout.location.get(0))));
        }
        Map<String, String> parts = new LinkedHashMap<>();
        for (int column : layout.location) {
            String heading = layout.header.heading(column);
            // Columns that share a heading are told apart by their place.
            parts.put(
                    parts.containsKey(heading) ? heading + " " + (parts.size() + 1) : heading,
                    CellText.unguard(row.cell(column)));
        }
        return SeriesKey.ofParts(parts);
    }

    private int location(CellRow row) {
        if (layout.location.isEmpty()) {
            return locations.number(SeriesKey.of(layout.seriesName()));
        }
        SeriesKey key = key(row);
        if (!key.location().isEmpty()) {
            return locations.number(key);
        }
        if (layout.shape == TableLayout.Shape.LONG
                && options.only.isEmpty()
                && !options.missing.contains("")
                && hasNumbers(row)) {
            Stream<Call> joined = layout.spare.stream()
                    .filter(column -> options.location.isEmpty()
                            && Topic.PLACE.matches(layout.header.heading(column))
                            && !row.cell(column).isEmpty())
                    .map(column -> Call.location(
                            List.of(layout.header.heading(column), layout.header.heading(layout.location.get(0)))));
            throw Question.of(
                    List.of(
                            where(row) + "the location is empty. Fill it in, name the right column with ",
                            Action.LOCATION,
                            ", choose locations with ",
                            Action.ONLY,
                            ", or leave such rows out with ",
                            Action.MISSING.as("Table.missing(\"\")", ""),
                            "."),
                    Stream.concat(joined, Stream.of(Call.missing(options, List.of("")))));
        }
        skip(row, "with no location");
        return -1;
    }

    private void add(CellRow row, int location, int date) {
        String published = layout.asOf.text(row);
        int asOf = layout.asOf.column() < 0 ? 0 : publications.add(published, row.number());
        if (asOf < 0) {
            String fault =
                    where(row) + CellText.quote(published) + " under " + layout.asOf.heading() + " is not a date";
            if (options.reported == null) {
                throw new InputException(fault + ". Give the day on which the value was published.");
            } else if (isNoDate(published)) {
                skip(row, "of cases with no date of report");
            } else {
                notDates.add(published, () -> fault);
            }
            return;
        }
        if (layout.population >= 0
                && layout.shape != TableLayout.Shape.LOCATIONS_ACROSS
                && !populations.containsKey(location)
                && NumberParser.isNumber(row.cell(layout.population))) {
            double people = new NumberParser(file, ',', options).read(row, layout.population);
            populations.put(location, number(people, row, layout.population));
        }
        if (layout.shape == TableLayout.Shape.CASES) {
            entries.add(location, 0, date, asOf, row.number(), 1);
            return;
        }
        int first = entries.size();
        for (int i = 0; i < headed.length; i++) {
            if (headed[i] >= 0) {
                int column = layout.values.get(i).index();
                double value = number(numbers.read(row, column), row, column);
                if (numbers.lastDoubt() != 0) {
                    (numbers.lastDoubt() == '.' ? doubtfulPoints : doubtfulCommas).set(entries.size());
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
        if (entries.size() > first) {
            sample.offer(row, location, date, first);
        }
    }

    private double number(double read, CellRow row, int column) {
        if (Double.isInfinite(read)) {
            notNumbers.add(
                    row.cell(column),
                    () -> where(row) + CellText.quote(row.cell(column)) + " in column "
                            + CellText.quote(layout.header.heading(column)) + " is not a number");
            return Double.NaN;
        }
        return read;
    }

    private String where(CellRow row) {
        return file + ", row " + row.number() + ": ";
    }
}
