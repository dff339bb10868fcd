package dev.epitide.io;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.Phrases;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the headings of a table of dated values, below any titles and notes. */
final class HeaderSearch {
    private HeaderSearch() {}

    static Header find(List<Row> rows, String file, TableOptions options) {
        // Titles are narrower than the table, though a heading may be missing and a row may end early.
        int width = (int)
                Quantiles.of(rows.stream().limit(200).mapToDouble(Row::filled).toArray(), 0.6);
        Predicate<Header> wide = header ->
                header.headings().stream().filter(heading -> !heading.isEmpty()).count()
                                >= Math.max(Math.min(2, width), 0.6 * width)
                        || (width == 2
                                && header.headings().size() == 2
                                && header.heading(0).isEmpty());
        Optional<Header> found = Header.find(
                rows,
                file,
                header ->
                        wide.test(header) && (!datesAcross(header, options).isEmpty() || headsDates(header, options)));
        if (found.isPresent()) {
            return found.get();
        }
        Row first = rows.get(0);
        Header unnamed = new Header(
                file,
                0,
                IntStream.rangeClosed(1, first.cells().size())
                        .mapToObj(column -> "column " + column)
                        .toList(),
                rows);
        if (unnamed.columns()
                .anyMatch(column -> Dates.read(first.cell(column), false, false).isPresent())) {
            return unnamed;
        }
        if (rows.size() == 1) {
            throw new InputException(file + " has headings and no rows. Give at least one row of data.");
        }
        Header likeliest = Header.find(rows, file, wide).orElse(unnamed);
        if (options.date != null) {
            return likeliest;
        }
        throw noDates(file, likeliest.headings());
    }

    static InputException noDates(String file, List<String> headings) {
        return new InputException(file + ": no column holds dates among " + Phrases.list(headings)
                + ". Name it with --date, and write dates like 2024-01-31.");
    }

    /** Whether some column has dates below this row, starting at once or after a row or two of units or notes. */
    private static boolean headsDates(Header header, TableOptions options) {
        if (header.headings().stream()
                .anyMatch(heading -> Dates.read(heading, false, false).isPresent())) {
            return false;
        }
        return dateColumns(header, options).anyMatch(column -> {
            Optional<Row> first = header.sample().stream()
                    .filter(row ->
                            isDate(header, column, row.cell(column), options) || holdsWeekNumber(row.cell(column)))
                    .findFirst();
            boolean adjacent =
                    first.isPresent() && first.get().equals(header.sample().get(0));
            boolean named = Headings.isDate(header.heading(column))
                    && header.heading(column).length() < 30
                    && header.sample().stream().limit(5).noneMatch(row -> Headings.isDate(row.cell(column)));
            return adjacent || named;
        });
    }

    static IntStream dateColumns(Header header, TableOptions options) {
        return header.columns()
                .filter(column -> holdsWeekNumbers(header, column)
                        || header.share(column, String::isEmpty, cell -> isDate(header, column, cell, options)) >= 0.4);
    }

    private static boolean isDate(Header header, int column, String cell, TableOptions options) {
        String heading = header.heading(column);
        boolean chosen = options.date != null && Cells.key(options.date).equals(Cells.key(heading));
        return cell.chars().anyMatch(Character::isDigit)
                && Dates.read(
                                cell,
                                chosen || Headings.isDate(heading),
                                Headings.isWeek(heading)
                                        || (options.weeks != null && (chosen || Headings.isDate(heading))))
                        .isPresent();
    }

    static boolean holdsWeekNumbers(Header header, int column) {
        return Headings.isWeek(header.heading(column))
                && yearColumn(header) >= 0
                && header.share(column, String::isEmpty, HeaderSearch::holdsWeekNumber) >= 0.5;
    }

    private static boolean holdsWeekNumber(String cell) {
        return cell.matches("\\d{1,2}");
    }

    static int yearColumn(Header header) {
        return header.columns()
                .filter(column -> Headings.isYear(header.heading(column)))
                .findFirst()
                .orElse(-1);
    }

    /** Returns the columns whose headings are dates, if the table runs that way. */
    static List<Integer> datesAcross(Header header, TableOptions options) {
        if (options.date != null) {
            return List.of();
        }
        List<Integer> dates = header.columns()
                .filter(column -> Dates.read(header.heading(column), false, options.weeks != null)
                        .isPresent())
                .boxed()
                .toList();
        if (dates.isEmpty()
                && header.headings().stream().noneMatch(Headings::isDate)
                && (Headings.isLocation(header.heading(0)) || header.heading(0).isEmpty())) {
            dates = header.columns()
                    .filter(column ->
                            Dates.read(header.heading(column), true, false).isPresent())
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
                                        cell -> Dates.read(cell, false, false).isPresent())
                                > 0.5);
        return across ? dates : List.of();
    }
}
