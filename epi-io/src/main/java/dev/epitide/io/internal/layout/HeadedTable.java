package dev.epitide.io.internal.layout;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A table whose headings have been found. Pivot tables and reporting triangles have been made long.
 *
 * @param implied the options that its form implies
 */
public record HeadedTable(CellGrid grid, HeaderRow header, Consumer<TableOptions> implied) {
    static HeadedTable of(CellGrid grid, String file, String sheet, TableOptions options) throws IOException {
        List<CellRow> top = HeaderRow.top(grid);
        HeaderRow header;
        try {
            header = HeaderSearch.find(top, file, options);
        } catch (Question noDates) {
            return reshaped(
                    PeriodPivot.reshape(grid, top, file, sheet, options).orElseThrow(() -> noDates), file, none -> {});
        }
        Optional<ReportingTriangle> triangle = ReportingTriangle.find(grid, header, options);
        if (triangle.isEmpty()) {
            return new HeadedTable(grid, header, none -> {});
        }
        boolean cumulative = triangle.get().isCumulative(options);
        if (cumulative) {
            options.warnings.accept(
                    Notice.of(
                            Kind.ASSUMPTION,
                            header.where()
                                    + "the values rise along each row, so each column was read as the count up to its delay, and they were not added up."));
        }
        return reshaped(
                triangle.get().unpivoted(options),
                file,
                cumulative
                        ? each -> each.versions = ReportingTriangle.DELAY
                        : each -> each.reported = ReportingTriangle.DELAY);
    }

    /** Takes a grid whose first row has the headings. */
    static HeadedTable reshaped(CellGrid grid, String file, Consumer<TableOptions> implied) throws IOException {
        return new HeadedTable(
                grid, HeaderRow.find(HeaderRow.top(grid), file, first -> true).orElseThrow(), implied);
    }
}
