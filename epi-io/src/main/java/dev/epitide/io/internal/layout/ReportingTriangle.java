package dev.epitide.io.internal.layout;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a reporting triangle that has a column for each delay, as one with a row for each date and delay. */
final class ReportingTriangle {
    static final String DELAY = "delay";

    private static final int FEWEST_DELAYS = 3;

    /** A count so far ends at about its highest, in about all rows. Additions hardly ever do. */
    private static final double NEARLY_ALL = 0.9;

    private static final Pattern HEADING = Pattern.compile(
            "(?:(?:(?:values?|cases|counts?|n|x|reports?|reported|reporting)[ _.]?)?(?<word>delay|lag|verzug|atraso|d|days?|w|weeks?)?[ _.]?\\+?)"
                    + "(?<over>>=?|≥)?(?<number>\\d{1,3})[ _]?(?<unit>d|days?|w|weeks?|m|months?)?(?<more>[ _]?(?:\\+|plus|or more))?");

    private final CellGrid grid;
    private final HeaderRow header;
    private final Map<Integer, String> delays = new LinkedHashMap<>();

    private ReportingTriangle(CellGrid grid, HeaderRow header) {
        this.grid = grid;
        this.header = header;
    }

    /** Finds a run of columns whose headings count delays, unless the user has named columns of values. */
    static Optional<ReportingTriangle> find(CellGrid grid, HeaderRow header, TableOptions options) throws IOException {
        ReportingTriangle triangle = new ReportingTriangle(grid, header);
        boolean open = options.value == null
                && options.target == null
                && options.columns.isEmpty()
                && options.reported == null
                && options.versions == null
                && !options.countRows
                && options.only.stream().noneMatch(name -> header.indexOf(name) >= 0);
        return open && triangle.findDelays() ? Optional.of(triangle) : Optional.empty();
    }

    private boolean findDelays() throws IOException {
        int next = -1;
        boolean worded = true;
        for (int column = 0; column < header.headings().size(); column++) {
            Matcher heading = HEADING.matcher(NameMatching.fold(header.heading(column)));
            if (!heading.matches()) {
                continue;
            }
            String word = Objects.requireNonNullElse(heading.group("word"), "");
            String unit =
                    Objects.requireNonNullElse(heading.group("unit"), word.matches("days?|w|weeks?") ? word : " ");
            int delay = Integer.parseInt(heading.group("number")) + (">".equals(heading.group("over")) ? 1 : 0);
            // The last column may hold all longer delays, as in d10 and d10+.
            delay += delay == next - 1 && heading.group("more") != null ? 1 : 0;
            if (next < 0 ? delay > (word.matches("delay|lag") ? 1 : 0) : delay != next) {
                return false;
            }
            next = delay + 1;
            worded &= !word.isEmpty() || !unit.isBlank();
            delays.put(column, (delay + unit.substring(0, 1)).strip());
        }
        return delays.size() >= FEWEST_DELAYS && (worded || isTriangular());
    }

    /** Bare numbers may be ages or codes of places. They are delays if the latest dates lack the longer ones, each date more than the one before. */
    private boolean isTriangular() throws IOException {
        List<Integer> columns = List.copyOf(delays.keySet());
        Set<Integer> lengths = new HashSet<>();
        boolean[] holes = {false};
        grid.visit(row -> {
            if (row.number() > header.row()) {
                int length = (int) columns.stream()
                        .map(row::cell)
                        .takeWhile(NumberParser::isNumber)
                        .count();
                holes[0] = columns.stream().skip(length).map(row::cell).anyMatch(NumberParser::isNumber);
                lengths.add(length);
            }
            return !holes[0];
        });
        return !holes[0] && lengths.containsAll(List.of(1, 2, 3));
    }

    /** Returns whether each column holds the count so far, and not what was added with its delay. */
    boolean isCumulative(TableOptions options) {
        NumberParser numbers = new NumberParser(header.file(), grid, options);
        List<double[]> rows = header.sample().stream()
                .map(row -> delays.keySet().stream()
                        .mapToDouble(column -> numbers.read(row, column))
                        .filter(Double::isFinite)
                        .toArray())
                .filter(values -> values.length >= FEWEST_DELAYS && DoubleArrays.max(values) > 0)
                .toList();
        long level = rows.stream()
                .filter(values -> values[values.length - 1] >= NEARLY_ALL * DoubleArrays.max(values))
                .count();
        return !rows.isEmpty() && level >= NEARLY_ALL * rows.size();
    }

    /** A column with the sum of the row goes. */
    CellGrid unpivoted(TableOptions options) {
        return ReshapedGrid.unpivoted(
                grid,
                header,
                header.columns()
                        .filter(column -> !delays.containsKey(column)
                                && !CellText.key(header.heading(column)).matches("values?|totals?|sum|" + DELAY)
                                && !HeadingVocabulary.isVersion(header.heading(column)))
                        .boxed()
                        .toList(),
                List.of(DELAY),
                delays.entrySet().stream()
                        .map(delay -> new ReshapedGrid.Variable(
                                delay.getKey(),
                                row -> NumberParser.isMissing(row.cell(delay.getKey()), options)
                                        ? List.of()
                                        : List.of(delay.getValue())))
                        .toList());
    }
}
