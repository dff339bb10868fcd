package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.HeaderRow;
import dev.epitide.io.internal.layout.StackedFiles;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Refuses the options that a table's layout contradicts, and warns of what that layout assumes. */
final class LayoutChecks {
    /** A few cases are found before their onset. */
    private static final int LATER_PER_EARLIER = 4;

    private LayoutChecks() {}

    static void check(TableLayout layout, TableOptions options) {
        String file = layout.header.file();
        boolean cases = layout.shape == TableLayout.Shape.CASES;
        if (cases && options.releases) {
            options.warnings.accept(
                    Notice.of(
                            Kind.ASSUMPTION,
                            file
                                    + ": each file was read as the whole list of cases on the date in its name. If each has new cases only, take the dates out of the names."));
        }
        List<String> stems = layout.files.map(StackedFiles::stems).orElse(List.of());
        if (options.releases
                && stems.size() > 1
                && layout.location.isEmpty()
                && layout.shape != TableLayout.Shape.LOCATIONS_ACROSS) {
            options.warnings.accept(Notice.of(
                    Kind.ASSUMPTION,
                    file + ": files with different names were read as versions of one series: "
                            + CellText.choices(stems) + ". If each name is a location, use ",
                    StackedFiles.BY_FILE,
                    "."));
        }
        if (cases && !layout.versions.exists()) {
            reportDates(layout)
                    .ifPresent(heading -> options.warnings.accept(Notice.of(
                            Kind.INCOMPLETE,
                            file + ": the cases were counted by " + CellText.quote(layout.date.heading())
                                    + ", so the latest dates lack those that are yet to be reported, and Rt and forecasts will be too low. To complete them, use ",
                            Action.REPORTED.as("Table.reported(" + CellText.quote(heading) + ")", heading),
                            ".")));
        }
        if (cases && !options.countRows) {
            options.warnings.accept(Notice.of(
                    Kind.ASSUMPTION, file + " has no column of counts, so each row was counted as one case."));
        }
        if (!layout.versions.exists() && options.asOf != null && !cases && !options.zeroWhereAbsent()) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    file + " has no column as_of, so it has one version. Use ",
                    Action.UNTIL,
                    " in the place of ",
                    Action.AS_OF,
                    ".");
        }
        if (options.zeroWhereAbsent() && (options.measure == Measure.RUNNING_TOTAL || (layout.several && !cases))) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    file + ": a running total is not zero where it has no row. Leave out ",
                    Action.ABSENT.as("Table.absent(ZERO)", "zero"),
                    "; no cases are lost in its gaps.");
        }
        if (options.zeroWhereAbsent() && layout.versions.exists() && !layout.covariates.isEmpty()) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    file + ": a covariate is not zero in the versions that lack its row. Leave out ",
                    Action.ABSENT.as("Table.absent(ZERO)", "zero"),
                    ", and give the zeros as rows.");
        }
    }

    /** Returns the heading of the dates of report that a list of cases has beside the earlier ones that are read. */
    private static Optional<String> reportDates(TableLayout layout) {
        HeaderRow header = layout.header;
        return layout.spare.stream()
                .filter(column -> HeadingVocabulary.isReport(header.heading(column))
                        && Stream.of(true, false).anyMatch(dayFirst -> comesLater(layout, column, dayFirst)))
                .map(header::heading)
                .max(Comparator.comparing(heading -> CellText.key(heading).contains("report")));
    }

    /** Whether a column's dates are often after those that are read, and seldom before. */
    private static boolean comesLater(TableLayout layout, int column, boolean dayFirst) {
        int[] orders = layout.header.sample().stream()
                .flatMap(row -> day(layout.date.read(layout.date.text(row)), dayFirst)
                        .flatMap(own -> day(DateSpellings.read(row.cell(column), DateSpellings.Promise.DATES), dayFirst)
                                .map(other -> other.compareTo(own)))
                        .stream())
                .mapToInt(Integer::signum)
                .toArray();
        return Arrays.stream(orders).filter(order -> order > 0).count()
                > LATER_PER_EARLIER
                        * Arrays.stream(orders).filter(order -> order < 0).count();
    }

    private static Optional<LocalDate> day(Optional<DateSpellings.Written> date, boolean dayFirst) {
        try {
            return date.filter(DateSpellings.Written::isDay).map(written -> written.day(dayFirst, false));
        } catch (DateTimeException inThisOrder) {
            return Optional.empty();
        }
    }
}
