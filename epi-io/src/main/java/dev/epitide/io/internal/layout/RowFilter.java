package dev.epitide.io.internal.layout;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.DerivedGrid;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The rows below a table's headings that the user wants. Cells match whatever their case and spacing. */
final class RowFilter extends DerivedGrid {
    private static final int MOST_REMEMBERED = 100_000;

    /** The values wanted in one column. */
    private static final class Condition {
        final Map<String, String> wanted = new LinkedHashMap<>();
        final Map<String, Boolean> seen = new LinkedHashMap<>();
        final Set<String> met = new HashSet<>();

        boolean passes(String cell) {
            Boolean known = seen.get(cell);
            if (known != null) {
                return known;
            }
            String folded = NameMatching.fold(CellText.unguard(cell));
            boolean passes = wanted.containsKey(folded);
            if (passes) {
                met.add(folded);
            }
            if (seen.size() < MOST_REMEMBERED) {
                seen.put(cell, passes);
            }
            return passes;
        }
    }

    private final HeaderRow header;
    private final Map<Integer, Condition> conditions = new LinkedHashMap<>();

    RowFilter(CellGrid grid, HeaderRow header, Map<String, List<String>> where) {
        super(grid);
        this.header = header;
        where.forEach((column, values) -> values.forEach(value -> conditions
                .computeIfAbsent(header.require(column), key -> new Condition())
                .wanted
                .put(NameMatching.fold(value), value)));
    }

    Set<Integer> columns() {
        return conditions.keySet();
    }

    /** Returns the headings with a sample of the rows that pass. */
    HeaderRow header() throws IOException {
        return conditions.isEmpty()
                ? header
                : new HeaderRow(header.file(), header.row(), header.headings(), HeaderRow.top(this));
    }

    /** A pass to the end objects to a wanted value that no row has, since a slip would lose rows in silence. */
    @Override
    public void visit(Predicate<CellRow> visitor) throws IOException {
        int[] columns = conditions.keySet().stream().mapToInt(Integer::intValue).toArray();
        Condition[] tests = conditions.values().toArray(Condition[]::new);
        boolean[] passed = {false};
        boolean[] stopped = {false};
        source.visit(row -> {
            if (row.number() % 4096 == 0) {
                Execution.stopIfInterrupted();
            }
            if (row.number() <= header.row()) {
                return true;
            }
            boolean passes = true;
            for (int i = 0; i < columns.length; i++) {
                passes &= tests[i].passes(row.cell(columns[i]));
            }
            passed[0] |= passes;
            stopped[0] = passes && !visitor.test(row);
            return !stopped[0];
        });
        if (!stopped[0]) {
            conditions.forEach(this::requireMet);
            if (!passed[0] && !conditions.isEmpty()) {
                throw new InputException(
                        Kind.INVALID_INPUT,
                        header.file() + " has no row that meets every ",
                        Action.WHERE,
                        " at once. Leave one out, or change its value.");
            }
        }
    }

    private void requireMet(int column, Condition condition) {
        condition.wanted.forEach((folded, value) -> {
            if (!condition.met.contains(folded)) {
                throw new InputException(
                        Kind.INVALID_INPUT,
                        header.file() + " has no row with " + CellText.quote(value) + " under "
                                + CellText.quote(header.heading(column)) + ". Choose the values of ",
                        Action.WHERE,
                        " from: " + CellText.choices(condition.seen.keySet()) + ".");
            }
        });
    }
}
