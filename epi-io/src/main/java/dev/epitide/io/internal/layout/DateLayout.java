package dev.epitide.io.internal.layout;

import dev.epitide.io.internal.notation.DateColumn;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.DateSpellings.Form;
import dev.epitide.io.internal.notation.DateSpellings.Promise;
import dev.epitide.io.internal.notation.DateSpellings.Written;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellRow;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that give a row its date.
 *
 * @param column the one that the user would name
 * @param parts all of them, in the order that the kind has them; none if the dates are headings
 */
public record DateLayout(HeaderRow header, Kind kind, int column, List<Integer> parts, Promise promise)
        implements DateColumn.Notation {
    public enum Kind {
        WRITTEN,
        /** The first day and the last. */
        PERIOD,
        YEAR_MONTH_DAY,
        YEAR_WEEK,
        YEAR_MONTH
    }

    private static final String JOINT = "\u001f";

    /** Takes a column of whole dates, or for -1 the headings. */
    static DateLayout written(HeaderRow header, int column, TableOptions options) {
        String heading = column < 0 ? "" : header.heading(column);
        return new DateLayout(
                header,
                Kind.WRITTEN,
                column,
                column < 0 ? List.of() : List.of(column),
                new Promise(
                        true,
                        HeadingVocabulary.mayBeWeek(heading) || options.weeks != null,
                        HeadingVocabulary.mayBeMonth(heading)));
    }

    static DateLayout of(HeaderRow header, Kind kind, int column, Integer... parts) {
        return new DateLayout(header, kind, column, List.of(parts), Promise.DATES);
    }

    /** Returns a row's date as one text. */
    public String text(CellRow row) {
        if (kind == Kind.WRITTEN) {
            return row.cell(column);
        }
        String two = row.cell(parts.get(0)) + JOINT + row.cell(parts.get(1));
        return kind == Kind.YEAR_MONTH_DAY ? two + JOINT + row.cell(parts.get(2)) : two;
    }

    /** Returns whether a period is dated by its first day, because the user named that column. */
    public boolean byFirstDay() {
        return kind == Kind.PERIOD && column == parts.get(0);
    }

    @Override
    public String heading() {
        return parts.stream().map(header::heading).collect(Collectors.joining(" "));
    }

    @Override
    public List<String> headings() {
        return header.headings();
    }

    @Override
    public Optional<Written> read(String text) {
        if (kind == Kind.WRITTEN) {
            return DateSpellings.read(text, promise);
        }
        List<String> cells = List.of(text.split(JOINT, -1));
        if (kind == Kind.PERIOD) {
            Optional<Written> first = DateSpellings.read(cells.get(0), promise);
            Optional<Written> last = DateSpellings.read(cells.get(1), promise);
            return first.filter(Written::isDay)
                    .flatMap(start -> last.filter(Written::isDay).map(end -> end.since(start)))
                    .or(() -> byFirstDay() ? first : last);
        }
        return DateSpellings.yearNumber(cells.get(0)).flatMap(year -> switch (kind) {
            case YEAR_WEEK -> DateSpellings.weekNumber(cells.get(1)).map(week -> new Written(Form.WEEK, year, week, 0));
            case YEAR_MONTH ->
                DateSpellings.monthNumber(cells.get(1)).map(month -> new Written(Form.MONTH, year, month, 0));
            default ->
                DateSpellings.monthNumber(cells.get(1))
                        .filter(month -> cells.get(2).matches("\\d{1,2}"))
                        .map(month -> new Written(Form.CERTAIN, year, month, Integer.parseInt(cells.get(2))));
        });
    }

    @Override
    public Stream<Written> beside() {
        return header.columns()
                .filter(other -> !parts.contains(other)
                        && HeadingVocabulary.isDate(header.heading(other))
                        && !HeadingVocabulary.isStamp(header.heading(other)))
                .boxed()
                .flatMap(other -> header.labels(other).stream())
                .flatMap(cell -> DateSpellings.read(cell, Promise.NONE).stream());
    }

    Optional<Written> read(CellRow row) {
        return read(text(row));
    }

    /** Returns the share of the sample's first dates, among its cells that are not empty, that pass a test. */
    double share(Predicate<Written> test) {
        return header.sample().stream()
                .filter(row -> !row.cell(column).isEmpty())
                .limit(200)
                .mapToDouble(row -> read(row).filter(test).isPresent() ? 1 : 0)
                .average()
                .orElse(0);
    }
}
