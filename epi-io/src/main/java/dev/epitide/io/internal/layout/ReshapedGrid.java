package dev.epitide.io.internal.layout;

import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.DerivedGrid;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A table under new headings, in which each row below the old ones gives any number of rows. They keep its number. */
final class ReshapedGrid extends DerivedGrid {
    /**
     * A column whose heading is a value of a variable, such as a week or a delay.
     *
     * @param labels gives the cells that take the heading's place in a row, or none to leave the row's cell out
     */
    record Variable(int column, Function<CellRow, List<String>> labels) {}

    private final int headerRow;
    private final List<String> headings;
    private final Function<CellRow, Stream<CellRow>> change;

    ReshapedGrid(CellGrid source, int headerRow, List<String> headings, Function<CellRow, Stream<CellRow>> change) {
        super(source);
        this.headerRow = headerRow;
        this.headings = headings;
        this.change = change;
    }

    /** Turns wide into long: a row for each filled cell of some columns, with the kept cells, the labels, and the cell itself under "value". */
    static ReshapedGrid unpivoted(
            CellGrid source,
            HeaderRow header,
            List<Integer> kept,
            List<String> labelHeadings,
            List<Variable> variables) {
        List<String> headings = Stream.of(
                        kept.stream().map(header::heading), labelHeadings.stream(), Stream.of("value"))
                .flatMap(part -> part)
                .toList();
        return new ReshapedGrid(source, header.row(), headings, row -> {
            header.requireFits(row, source);
            return row.cells().equals(header.headings()) || !row.hasSeveral()
                    ? Stream.empty()
                    : variables.stream().flatMap(variable -> unpivoted(row, kept, variable).stream());
        });
    }

    private static Optional<CellRow> unpivoted(CellRow row, List<Integer> kept, Variable variable) {
        String value = row.cell(variable.column());
        List<String> labels = value.isEmpty() ? List.of() : variable.labels().apply(row);
        if (labels.isEmpty()) {
            return Optional.empty();
        }
        List<String> cells = new ArrayList<>();
        kept.forEach(column -> cells.add(row.cell(column)));
        cells.addAll(labels);
        cells.add(value);
        return Optional.of(new CellRow(
                row.number(),
                cells,
                column -> column < kept.size()
                        ? row.stored().test(kept.get(column))
                        : row.stored().test(variable.column())));
    }

    @Override
    public void visit(Predicate<CellRow> visitor) throws IOException {
        if (visitor.test(new CellRow(headerRow, headings))) {
            source.visit(row -> row.number() <= headerRow || change.apply(row).allMatch(visitor));
        }
    }
}
