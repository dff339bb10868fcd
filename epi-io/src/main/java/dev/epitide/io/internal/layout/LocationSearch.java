package dev.epitide.io.internal.layout;

import static dev.epitide.io.internal.layout.Candidates.narrowed;

import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the column of locations, where the user has named none. */
final class LocationSearch {
    private final HeaderRow header;
    private final TableOptions options;
    private final List<CellRow> rows;
    private final boolean datesRepeat;

    /** Takes the sample's rows of data, and whether some of them share a date. */
    LocationSearch(HeaderRow header, TableOptions options, List<CellRow> rows, boolean datesRepeat) {
        this.header = header;
        this.options = options;
        this.rows = rows;
        this.datesRepeat = datesRepeat;
    }

    /** Returns the open columns that could be it, the likeliest first. A single one is beyond doubt. */
    List<Integer> candidates(List<Integer> open, Set<Integer> filtered) {
        List<Integer> headed = open.stream()
                .filter(column -> HeadingVocabulary.isLocation(header.heading(column)))
                .toList();
        List<Integer> found =
                headed.stream().filter(column -> !holdsOnlyMarks(column)).toList();
        if (found.contains(header.indexOf("location"))) {
            return List.of(header.indexOf("location"));
        }
        if (found.isEmpty()) {
            found = narrowed(narrowed(named(open), this::seemsPlace), column -> !filtered.contains(column));
        } else if (datesRepeat && !options.sum && found.stream().allMatch(column -> variety(column) == 1)) {
            // One region above several countries does not tell the rows apart.
            found = Stream.concat(
                            found.stream(),
                            named(open).stream().filter(column -> seemsPlace(column) && variety(column) > 1))
                    .distinct()
                    .toList();
        }
        if (found.isEmpty()) {
            found = headed.stream().filter(this::isNameAfterAll).limit(1).toList();
        }
        List<Integer> ranked = found.stream()
                .sorted(Comparator.comparing((Integer column) ->
                                rows.stream().anyMatch(row -> row.cell(column).isEmpty()))
                        .thenComparing(column -> !seemsPlace(column))
                        .thenComparing(column -> -variety(column))
                        .thenComparing(column -> Topic.CODE.matches(header.heading(column))))
                .toList();
        return ranked.size() > 1 && ranked.stream().skip(1).allMatch(column -> isCodeOf(ranked.get(0), column))
                ? ranked.subList(0, 1)
                : ranked;
    }

    /** Where no date comes twice, a column whose text changes is a note and not a place. */
    private List<Integer> named(List<Integer> open) {
        return options.countRows
                ? List.of()
                : open.stream()
                        .filter(column -> holdsNames(column) && (datesRepeat || variety(column) == 1))
                        .toList();
    }

    private boolean seemsPlace(int column) {
        return Topic.PLACE.matches(header.heading(column)) && !Topic.RANK.matches(header.heading(column));
    }

    private long variety(int column) {
        return rows.stream()
                .map(row -> row.cell(column))
                .distinct()
                .map(NameMatching::fold)
                .distinct()
                .count();
    }

    private boolean isCodeOf(int name, int column) {
        return Topic.CODE.matches(header.heading(column))
                && !Topic.CODE.matches(header.heading(name))
                && variety(name) == variety(column)
                && rows.stream()
                                .map(row -> List.of(row.cell(name), row.cell(column)))
                                .distinct()
                                .count()
                        == variety(name);
    }

    private boolean holdsOnlyMarks(int column) {
        return !rows.isEmpty() && rows.stream().allMatch(row -> NumberParser.isMissing(row.cell(column), options));
    }

    private boolean holdsNames(int column) {
        String heading = header.heading(column);
        return !HeadingVocabulary.isMeasure(heading)
                && !CellText.key(heading).matches("notes?|comments?|source|sex|gender|outcome|status|weekday|备注|性别")
                && (heading.isEmpty() || !HeadingVocabulary.isNotACount(heading))
                && rows.stream().filter(row -> !row.cell(column).isEmpty()).count() > 0.8 * rows.size()
                && header.share(
                                column,
                                cell -> NumberParser.isMissing(cell, options),
                                cell -> cell.matches("0\\d+")
                                        || (!NumberParser.isNumber(cell) && !DateSpellings.isDate(cell)))
                        > 0.5;
    }

    /** NA is also Namibia, and X will do for a name in our own layout. */
    private boolean isNameAfterAll(int column) {
        String heading = CellText.key(header.heading(column));
        return rows.stream()
                .map(row -> row.cell(column))
                .allMatch(cell -> options.only.contains(cell)
                        || (cell.equals("NA") && heading.matches("(country|location|geo).*"))
                        || (cell.equalsIgnoreCase("X") && heading.equals("location")));
    }
}
