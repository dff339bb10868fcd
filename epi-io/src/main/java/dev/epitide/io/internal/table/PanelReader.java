package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.io.internal.source.TableSource;
import java.time.LocalDate;
import java.util.Objects;

/** The steps from a table to a panel, in their order. */
public final class PanelReader {
    private PanelReader() {}

    public static Panel read(TableSource source, TableOptions options) {
        return source.read(new TableSource.Options(options.sheet, options.encoding, options.warnings), grid -> {
            TableLayout layout = new TableLayout(grid, source.name(), options);
            if (layout.shape == TableLayout.Shape.CASES && !options.countRows) {
                options.warnings.accept(
                        source.name() + " has no column of counts, so each row was counted as one case.");
            }
            if (layout.asOf < 0 && options.asOf != null) {
                throw new InputException(
                        source.name()
                                + " has no column as_of, so it has one version. Use Table.until(...) in the place of Table.asOf(...).");
            }
            if (options.absentIsZero && (options.measure == Measure.RUNNING_TOTAL || layout.several)) {
                throw new InputException(
                        source.name()
                                + ": a running total is not zero where it has no row. Leave out Table.absent(ZERO); no cases are lost in its gaps.");
            }
            RowCollector collected = new RowCollector(layout, grid.separator(), options);
            collected.read(grid);
            PanelAssembler assembler = new PanelAssembler(layout, collected, options);
            SeriesPreparation preparation = new SeriesPreparation(options, layout.several, assembler.populations());
            Panel written = layout.asOf < 0
                    ? assembler.panel()
                    : assembler.versions().asOf(Objects.requireNonNullElse(options.asOf, LocalDate.MAX));
            DataWarnings warnings = new DataWarnings(options, source.name(), preparation);
            warnings.report(written);
            return preparation.apply(
                    written, options.percent || (collected.impliesPercent() && warnings.confirmsPercent(written)));
        });
    }
}
