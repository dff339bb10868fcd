package dev.epitide.io.internal.hub.validation;

import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.file.OutputFile;
import dev.epitide.io.internal.hub.file.Problem;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.source.CellText;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Holds a file to the types in which the hubverse reads its columns. Its CSV reader takes neither 1.0 for an integer, nor a row of commas. */
final class CellTypes {
    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d+");

    private CellTypes() {}

    static void check(HubConfig hub, Path file, Consumer<Problem> faults) {
        Set<String> integers = hub.integerColumns();
        Set<String> mistyped = new HashSet<>();
        FixedColumnTable.readVerbatim(file, warning -> {}, row -> {
            int number = row.row().number();
            if (row.row().filled() == 0) {
                faults.accept(new Problem(
                        number,
                        "columns",
                        "It has commas and no cells, which the hub reads as a row of missing values. Remove it."));
            }
            for (String column : integers) {
                String cell = row.raw(column);
                if (row.grid().storesFractions(row.index(column))) {
                    if (mistyped.add(column)) {
                        faults.accept(new Problem(
                                row.header().row(),
                                "columns",
                                "The column " + column
                                        + " is stored as floating point, and the hub's type for it is integer."));
                    }
                } else if (!INTEGER.matcher(cell).matches() && Cells.number(cell) == Math.rint(Cells.number(cell))) {
                    faults.accept(new Problem(
                            number,
                            column.equals(OutputFile.VALUE) ? "value" : "task",
                            "The " + column + " " + CellText.quote(cell) + " must be written as an integer, "
                                    + Cells.plain(cell) + "."));
                }
            }
        });
    }
}
