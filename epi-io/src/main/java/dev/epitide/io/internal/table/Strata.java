package dev.epitide.io.internal.table;

import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.table.RowSample.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds, among the columns that are not read, the fewest that tell apart the rows of each location and date. */
final class Strata {
    private static final int MOST_VALUES_A_ROW = 20;
    private static final int MOST_COLUMNS = 50;

    private final TableLayout layout;
    private final CollectedValues entries;
    private final List<Row> rows = new ArrayList<>();

    /** For each row, the number of its group. */
    private final int[] groups;

    private final int largest;
    private final List<Labelled> needed;

    /** Takes rows in groups that share a location and a date. */
    Strata(TableLayout layout, CollectedValues entries, Collection<List<Row>> grouped) {
        this.layout = layout;
        this.entries = entries;
        List<List<Row>> shared =
                grouped.stream().filter(group -> group.size() > 1).toList();
        shared.forEach(rows::addAll);
        groups = IntStream.range(0, shared.size())
                .flatMap(group -> shared.get(group).stream().mapToInt(row -> group))
                .toArray();
        largest = shared.stream().mapToInt(List::size).max().orElse(0);
        needed = fewest();
    }

    /** A column's labels, whatever their case, and the number of each row's label. */
    private record Labelled(int column, List<String> labels, List<Integer> ofRows) {
        boolean isNumeric() {
            return labels.stream().filter(NumberParser::isNumber).count() > labels.size() / 2;
        }
    }

    private Labelled labelled(int column) {
        List<String> labels = new ArrayList<>();
        Map<String, Integer> folded = new HashMap<>();
        Map<String, Integer> numbers = new HashMap<>();
        List<Integer> ofRows = rows.stream()
                .map(row -> numbers.computeIfAbsent(
                        row.label(column),
                        cell -> folded.computeIfAbsent(NameMatching.fold(cell), key -> {
                            labels.add(cell);
                            return labels.size() - 1;
                        })))
                .toList();
        return new Labelled(column, labels, ofRows);
    }

    /** Labels come again on other dates, as the numbers of cases and the values of other series do not. */
    private boolean holdsLabels(Labelled column) {
        String heading = layout.header.heading(column.column());
        int different = column.labels().size();
        if (different < 2 || different > Math.max(largest, rows.size() / 2)) {
            return false;
        }
        boolean coded = Topic.PEOPLE.matches(heading) || Topic.CODE.matches(heading) || Topic.PLACE.matches(heading);
        return !column.isNumeric()
                || (Topic.counted(heading).isEmpty()
                        && column.labels().stream().noneMatch(label -> label.matches(".*\\d[.,]\\d.*"))
                        && (coded
                                || (different <= 2 * largest
                                        && different <= rows.size() / 3
                                        && !Topic.AMOUNT.matches(heading))));
    }

    /** Numbers the parts into which some columns divide the groups. */
    private int[] parts(List<Labelled> columns) {
        int[] parts = groups.clone();
        for (Labelled column : columns) {
            Map<Long, Integer> numbers = new HashMap<>();
            Arrays.setAll(
                    parts,
                    row -> numbers.computeIfAbsent(
                            (long) parts[row] * column.labels().size()
                                    + column.ofRows().get(row),
                            key -> numbers.size()));
        }
        return parts;
    }

    private static int count(int[] parts) {
        return Arrays.stream(parts).max().orElse(-1) + 1;
    }

    private static List<Labelled> without(List<Labelled> columns, Labelled one) {
        return columns.stream()
                .filter(column -> column.column() != one.column())
                .toList();
    }

    /** Whether the rows that no column tells apart hold a total, as where blocks for all, men and women have no labels. */
    boolean hideTotal() {
        int[] parts = parts(needed);
        if (count(parts) == rows.size()) {
            return false;
        }
        Map<Integer, Integer> seen = new HashMap<>();
        List<Integer> order = Arrays.stream(parts)
                .mapToObj(part -> seen.merge(part, 1, Integer::sum) - 1)
                .toList();
        List<String> labels =
                IntStream.range(0, largest).mapToObj(i -> "row " + (i + 1)).toList();
        return new Stratum(-1, "", labels, slices(new Labelled(-1, labels, order), parts))
                .total()
                .isPresent();
    }

    List<Stratum> byColumn() {
        return needed.stream()
                .sorted(Comparator.comparingInt(Labelled::column))
                .map(column -> new Stratum(
                        column.column(),
                        layout.header.heading(column.column()),
                        column.labels(),
                        slices(column, parts(without(needed, column)))))
                .toList();
    }

    private List<Labelled> fewest() {
        // Columns go while the others do their work: first numbers, then codes, then those with most labels.
        List<Labelled> left = layout.spare.stream()
                .map(this::labelled)
                .filter(this::holdsLabels)
                .sorted(Comparator.comparing((Labelled column) -> !column.isNumeric())
                        .thenComparing(column -> !Topic.CODE.matches(layout.header.heading(column.column())))
                        .thenComparing(column -> column.labels().size() <= largest)
                        .thenComparing(column -> Topic.INDICATOR.matches(layout.header.heading(column.column())))
                        .thenComparing(column -> -column.column()))
                .toList();
        left = left.subList(Math.max(0, left.size() - MOST_COLUMNS), left.size());
        int all = count(parts(left));
        for (Labelled column : List.copyOf(left)) {
            left = count(parts(without(left, column))) == all ? without(left, column) : left;
        }
        return left;
    }

    private List<Map<String, Double>> slices(Labelled column, int[] parts) {
        Map<Long, Map<String, Double>> slices = new LinkedHashMap<>();
        int width = layout.values.size();
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            for (int offset = 0; offset < width; offset += 1 + width / MOST_VALUES_A_ROW) {
                int entry = row.entry() + offset;
                if (entry < entries.size()
                        && entries.row(entry) == row.cells().number()
                        && !Double.isNaN(entries.value(entry))) {
                    slices.computeIfAbsent((long) parts[i] * width + offset, key -> new LinkedHashMap<>())
                            .put(column.labels().get(column.ofRows().get(i)), entries.value(entry));
                }
            }
        }
        return List.copyOf(slices.values());
    }
}
