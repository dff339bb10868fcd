package dev.epitide.io.internal.table;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.DateColumn;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.option.WeekSystem;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the rows that are passed over, such as notes and totals, and tells them from those whose date is a slip. */
final class SkippedRows {
    /** The cells that should be dates, and are not. */
    final StrayCells notDates;

    private final TableLayout layout;
    private final DateColumn dates;
    private final TableOptions options;

    /** By reason: how many, and the first. */
    private final Map<String, int[]> skipped = new LinkedHashMap<>();

    SkippedRows(TableLayout layout, DateColumn dates, TableOptions options) {
        this.layout = layout;
        this.dates = dates;
        this.options = options;
        notDates = new StrayCells(
                options,
                "Write it like 2024-01-31, name the right column with ",
                Action.DATE,
                ", or leave its rows out with");
    }

    void skip(CellRow row, String reason) {
        skipped.computeIfAbsent(reason, key -> new int[] {0, row.number()})[0]++;
    }

    void report() {
        skipped.forEach((reason, rows) -> options.warnings.accept(Notice.of(
                Kind.ROWS_LEFT_OUT,
                layout.header.file() + ": left out " + Phrases.count(rows[0], "row") + " " + reason + ", first "
                        + layout.rows.rowName(rows[1]) + ".")));
    }

    /** Takes a row whose date cannot be read, and whether it comes before all values. */
    void acceptUndated(CellRow row, boolean first) {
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
        } else if (cases ? prose || headings : !layout.hasNumbers(row)) {
            skip(row, "with no date and no value");
        } else if (options.missing.contains(cell)) {
            skip(row, "with no date");
        } else {
            String fault =
                    layout.where(row) + (cell.isEmpty() ? "an empty cell" : CellText.quote(text)) + " is not a date";
            if (!cases || first) {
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
    boolean isNoDate(String cell) {
        return NumberParser.isMissing(cell, options) || !CellText.hasDigit(cell);
    }
}
