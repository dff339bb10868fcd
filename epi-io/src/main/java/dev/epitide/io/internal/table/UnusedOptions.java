package dev.epitide.io.internal.table;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.DateSpellings.Form;
import dev.epitide.io.internal.notation.DateSpellings.Written;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.Spelling;
import dev.epitide.io.internal.option.NegativePolicy;
import dev.epitide.io.internal.option.TableOptions;
import java.util.List;
import java.util.stream.Stream;

/**
 * Warns of each option that has no bearing on a table. A policy, such as that for negative counts or for duplicates, has one even if no row
 * calls for it this time.
 */
final class UnusedOptions {
    private final String file;
    private final TableOptions options;

    private UnusedOptions(String file, TableOptions options) {
        this.file = file;
        this.options = options;
    }

    /** Takes the values as they were written, before any days became weeks. */
    static void report(
            TableLayout layout, RowCollector collected, boolean choseWeeks, Panel written, TableOptions options) {
        UnusedOptions unused = new UnusedOptions(layout.header.file(), options);
        List<Written> dates = Stream.of(collected.dates, collected.publications)
                .flatMap(column -> column.spellings().stream())
                .map(Spelling::written)
                .toList();
        boolean days = written.frequency() == Frequency.DAILY;
        boolean cases = layout.shape == TableLayout.Shape.CASES;
        unused.when(
                options.encoding != null && layout.rows.separator() == 0, "it is not delimited text", Action.ENCODING);
        unused.when(
                options.dayFirst != null
                        && dates.stream().noneMatch(date -> date.form() == Form.EITHER_ORDER || date.start() != null),
                "its dates show which is the month",
                Action.DATE_ORDER);
        unused.when(
                options.weeks != null
                        && !choseWeeks
                        && !(options.weekly && days)
                        && dates.stream().noneMatch(Written::isWeek),
                "it has no numbered weeks, and no days are summed into weeks",
                Action.WEEKS);
        unused.when(
                options.weekly && !days && !choseWeeks,
                "its steps are weeks already",
                Action.WEEKLY.as("Table.weekly()"));
        if (layout.shape == TableLayout.Shape.DATES_ACROSS) {
            String reason = "it has a column of values for each date";
            unused.when(options.value != null, reason, Action.VALUE);
            unused.when(options.countRows, reason, Action.COUNT);
            unused.when(options.target != null, reason, Action.TARGET);
            unused.when(!options.columns.isEmpty(), reason, Action.COLUMN);
        }
        unused.when(cases && options.sum, "its cases are added up anyway", Action.SUM);
        unused.when(cases && options.absentIsZero != null, "a date with no case is zero anyway", Action.ABSENT);
        unused.when(layout.values.isEmpty() && options.decimalMark != 0, "no numbers are read", Action.DECIMAL);
        unused.when(
                layout.values.isEmpty() && options.negatives != NegativePolicy.KEEP,
                "no numbers are read",
                Action.NEGATIVES);
        unused.when(
                layout.several
                        && options.series.isEmpty()
                        && options.measure == Measure.LEVEL
                        && (options.target == null || HeadingVocabulary.RUNNING_TOTALS.contains(options.target)),
                "the roles of its series say what they hold",
                Action.LEVEL);
        unused.when(
                options.population != null && options.populations != null,
                "one population is given for all",
                Action.LOCATIONS);
    }

    /** Takes a remedy or its action. */
    private void when(boolean unused, String reason, Object option) {
        if (unused) {
            options.warnings.accept(Notice.of(
                    Kind.UNUSED_INPUT, option, " has no effect on " + file + ", since " + reason + ". Leave it out."));
        }
    }
}
