package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the headings of a table of dated values, below any titles and notes. */
final class HeaderSearch {
    private HeaderSearch() {}

    static HeaderRow find(List<CellRow> rows, String file, TableOptions options) {
        // Titles are narrower than the table, though a heading may be missing and a row may end early.
        int width = (int) Quantiles.of(
                rows.stream().limit(200).mapToDouble(CellRow::filled).toArray(), 0.6);
        Predicate<HeaderRow> wide = header ->
                header.headings().stream().filter(heading -> !heading.isEmpty()).count()
                                >= Math.max(Math.min(2, width), 0.6 * width)
                        || (width == 2
                                && header.headings().size() == 2
                                && header.heading(0).isEmpty());
        Optional<HeaderRow> found = HeaderRow.find(
                rows,
                file,
                header ->
                        wide.test(header) && (!datesAcross(header, options).isEmpty() || headsDates(header, options)));
        if (found.isPresent()) {
            return found.get();
        }
        CellRow first = rows.get(0);
        HeaderRow unnamed = new HeaderRow(
                file,
                0,
                IntStream.rangeClosed(1, first.cells().size())
                        .mapToObj(column -> "column " + column)
                        .toList(),
                rows);
        if (unnamed.columns()
                .anyMatch(column ->
                        DateSpellings.read(first.cell(column), false, false).isPresent())) {
            return unnamed;
        }
        if (rows.size() == 1) {
            throw new InputException(file + " has headings and no rows. Give at least one row of data.");
        }
        HeaderRow likeliest = HeaderRow.find(rows, file, wide).orElse(unnamed);
        if (options.date != null) {
            return likeliest;
        }
        throw noDates(file, likeliest.headings());
    }

    static InputException noDates(String file, List<String> headings) {
        return new InputException(file + ": no column holds dates among " + Phrases.list(headings)
                + ". Name it with Table.date(...), and write dates like 2024-01-31.");
    }

    /** Whether some column has dates below this row, starting at once or after a row or two of units or notes. */
    private static boolean headsDates(HeaderRow header, TableOptions options) {
        if (header.headings().stream()
                .anyMatch(heading -> DateSpellings.read(heading, false, false).isPresent())) {
            return false;
        }
        return dateColumns(header, options).anyMatch(column -> {
            Optional<CellRow> first = header.sample().stream()
                    .filter(row ->
                            isDate(header, column, row.cell(column), options) || holdsWeekNumber(row.cell(column)))
                    .findFirst();
            boolean adjacent =
                    first.isPresent() && first.get().equals(header.sample().get(0));
            boolean named = HeadingVocabulary.isDate(header.heading(column))
                    && header.heading(column).length() < 30
                    && header.sample().stream().limit(5).noneMatch(row -> HeadingVocabulary.isDate(row.cell(column)));
            return adjacent || named;
        });
    }

    static IntStream dateColumns(HeaderRow header, TableOptions options) {
        return header.columns()
                .filter(column -> holdsWeekNumbers(header, column)
                        || header.share(column, String::isEmpty, cell -> isDate(header, column, cell, options)) >= 0.4);
    }

    private static boolean isDate(HeaderRow header, int column, String cell, TableOptions options) {
        String heading = header.heading(column);
        boolean chosen = options.date != null && CellText.key(options.date).equals(CellText.key(heading));
        return cell.chars().anyMatch(Character::isDigit)
                && DateSpellings.read(
                                cell,
                                chosen || HeadingVocabulary.isDate(heading),
                                HeadingVocabulary.isWeek(heading)
                                        || (options.weeks != null && (chosen || HeadingVocabulary.isDate(heading))))
                        .isPresent();
    }

    static boolean holdsWeekNumbers(HeaderRow header, int column) {
        return HeadingVocabulary.isWeek(header.heading(column))
                && yearColumn(header) >= 0
                && header.share(column, String::isEmpty, HeaderSearch::holdsWeekNumber) >= 0.5;
    }

    static boolean holdsMonths(HeaderRow header, int column) {
        return header.share(
                        column,
                        String::isEmpty,
                        cell -> DateSpellings.read(cell, false, HeadingVocabulary.isWeek(header.heading(column)))
                                .filter(written -> written.form() == DateSpellings.Form.MONTH)
                                .isPresent())
                >= 0.4;
    }

    private static boolean holdsWeekNumber(String cell) {
        return cell.matches("\\d{1,2}");
    }

    static int yearColumn(HeaderRow header) {
        return header.columns()
                .filter(column -> HeadingVocabulary.isYear(header.heading(column)))
                .findFirst()
                .orElse(-1);
    }

    /** Returns the columns whose headings are dates, if the table runs that way. */
    static List<Integer> datesAcross(HeaderRow header, TableOptions options) {
        if (options.date != null) {
            return List.of();
        }
        List<Integer> dates = header.columns()
                .filter(column -> DateSpellings.read(header.heading(column), false, options.weeks != null)
                        .isPresent())
                .boxed()
                .toList();
        if (dates.isEmpty()
                && header.headings().stream().noneMatch(HeadingVocabulary::isDate)
                && (HeadingVocabulary.isLocation(header.heading(0))
                        || header.heading(0).isEmpty())) {
            dates = header.columns()
                    .filter(column -> DateSpellings.read(header.heading(column), true, false)
                            .isPresent())
                    .boxed()
                    .toList();
            dates = dateColumns(header, options).findAny().isPresent() ? List.of() : dates;
        }
        boolean across = dates.size() >= 2
                && !header.sample().isEmpty()
                && dates.stream()
                        .limit(3)
                        .noneMatch(column -> header.share(
                                        column,
                                        String::isEmpty,
                                        cell -> DateSpellings.read(cell, false, false)
                                                .isPresent())
                                > 0.5);
        return across ? dates : List.of();
    }
}
