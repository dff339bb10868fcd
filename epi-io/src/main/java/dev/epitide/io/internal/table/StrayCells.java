package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** The cells that are not the numbers or the dates that they should be, gathered so that one message has them all. */
final class StrayCells {
    /** More different ones than this are no marks of missing values. */
    private static final int MOST = 30;

    private final TableOptions options;
    private final List<?> remedy;
    private final Set<String> cells = new LinkedHashSet<>();
    private String first = "";

    /** Takes the parts of the remedy up to the call that makes a cell missing. */
    StrayCells(TableOptions options, Object... remedy) {
        this.options = options;
        this.remedy = List.of(remedy);
    }

    void add(String cell, Supplier<String> fault) {
        first = cells.isEmpty() ? fault.get() : first;
        if (cells.add(cell) && cells.size() > MOST) {
            throw new InputException(Kind.INVALID_INPUT, question());
        }
    }

    private List<?> question() {
        String cell = cells.iterator().next();
        return List.of(
                first,
                cells.size() > 1
                        ? ", and nor are "
                                + CellText.choices(cells.stream().skip(1).toList())
                        : "",
                ". ",
                remedy,
                " ",
                Action.MISSING.as("Table.missing(" + CellText.quote(cell) + ")", cell),
                ".");
    }

    void requireNone() {
        if (!cells.isEmpty()) {
            throw Question.of(question(), Call.missing(options, cells));
        }
    }
}
