package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.DateSpellings.Promise;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellRow;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Finds the headings of a table of dated values, below any titles and notes. */
final class HeaderSearch {
    private HeaderSearch() {}

    /** Takes the top rows. */
    static HeaderRow find(List<CellRow> rows, String file, TableOptions options) {
        if (rows.isEmpty()) {
            throw new InputException(file + " is empty. Give a table with headings and at least one row.");
        }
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
        if (first.cells().stream()
                .anyMatch(cell -> DateSpellings.read(cell, Promise.NONE).isPresent())) {
            return unnamed;
        }
        if (rows.size() == 1) {
            throw new InputException(file + " has headings and no rows. Give at least one row of data.");
        }
        HeaderRow likeliest = HeaderRow.find(rows, file, wide).orElse(unnamed);
        if (options.date != null) {
            return likeliest;
        }
        throw new DateSearch(likeliest, options).noDates();
    }

    /** Whether some column has dates below this row, starting at once or after a row or two of units or notes. */
    private static boolean headsDates(HeaderRow header, TableOptions options) {
        if (header.headings().stream().anyMatch(DateSpellings::isDate)) {
            return false;
        }
        return new DateSearch(header, options).candidates().anyMatch(dates -> {
            String heading = header.heading(dates.column());
            // A date that is not understood must not pass for a heading, or the rows above it would be lost.
            boolean adjacent = dates.read(header.sample().get(0)).isPresent()
                    && DateSpellings.read(heading, Promise.NONE).isEmpty()
                    && !heading.matches("[\\d\\p{Punct} ]*\\d{4}[\\d\\p{Punct} ]*");
            Predicate<String> namesTime = text -> HeadingVocabulary.isDate(text)
                    || HeadingVocabulary.mayBeWeek(text)
                    || HeadingVocabulary.mayBeMonth(text);
            boolean named = namesTime.test(heading)
                    && heading.length() < 30
                    && header.sample().stream()
                            .limit(5)
                            .noneMatch(row -> namesTime.test(row.cell(dates.column()))
                                    && dates.read(row).isEmpty());
            return adjacent || named;
        });
    }

    /** Returns the columns whose headings are dates, if the table runs that way. Bands of ages look like dates with no year. */
    static List<Integer> datesAcross(HeaderRow header, TableOptions options) {
        if (options.date != null) {
            return List.of();
        }
        Function<Promise, List<Integer>> headed = promise -> header.columns()
                .filter(column ->
                        DateSpellings.read(header.heading(column), promise).isPresent())
                .boxed()
                .toList();
        List<Integer> dates = headed.apply(new Promise(false, options.weeks != null, false));
        boolean doubtful = options.weeks == null && header.headings().stream().noneMatch(DateSpellings::isDate);
        if (dates.isEmpty()
                && header.headings().stream().noneMatch(HeadingVocabulary::isDate)
                && (HeadingVocabulary.isLocation(header.heading(0))
                        || header.heading(0).isEmpty())) {
            dates = headed.apply(Promise.DATES);
            doubtful = true;
        }
        boolean across = dates.size() >= 2
                && !header.sample().isEmpty()
                && dates.stream()
                        .limit(3)
                        .noneMatch(column -> header.share(
                                        column,
                                        String::isEmpty,
                                        cell -> DateSpellings.read(cell, Promise.NONE)
                                                .isPresent())
                                > 0.5)
                && !(doubtful
                        && new DateSearch(header, options)
                                .candidates()
                                .findAny()
                                .isPresent());
        return across ? dates : List.of();
    }
}
