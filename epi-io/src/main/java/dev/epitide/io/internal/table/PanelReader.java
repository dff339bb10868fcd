package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.internal.layout.SheetChoice;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.option.Advice;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The steps from a table to a panel, in their order. */
public final class PanelReader {
    private PanelReader() {}

    public static Panel read(TableSource source, TableOptions options) {
        String file = source.name();
        return source.read(sheets -> Advice.settle(file, options, answered -> {
            try {
                return new SheetChoice(sheets, file, answered).read(grid -> read(grid, file, answered));
            } catch (IOException e) {
                throw TableSource.unreadable(file, e);
            }
        }));
    }

    private static Panel read(CellGrid grid, String file, TableOptions options) throws IOException {
        TableLayout layout = new TableLayout(grid, file, options);
        if (layout.shape == TableLayout.Shape.CASES && !options.countRows) {
            options.warnings.accept(Notice.of(
                    Kind.ASSUMPTION, file + " has no column of counts, so each row was counted as one case."));
        }
        if (layout.asOf.column() < 0 && options.asOf != null) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    file + " has no column as_of, so it has one version. Use ",
                    Action.UNTIL,
                    " in the place of ",
                    Action.AS_OF,
                    ".");
        }
        if (options.absentIsZero && (options.measure == Measure.RUNNING_TOTAL || layout.several)) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    file + ": a running total is not zero where it has no row. Leave out ",
                    Action.ABSENT.as("Table.absent(ZERO)", "zero"),
                    "; no cases are lost in its gaps.");
        }
        if (options.absentIsZero && layout.asOf.column() >= 0 && !layout.covariates.isEmpty()) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    file + ": a covariate is not zero in the versions that lack its row. Leave out ",
                    Action.ABSENT.as("Table.absent(ZERO)", "zero"),
                    ", and give the zeros as rows.");
        }
        RowCollector collected = new RowCollector(layout, options);
        collected.read();
        PanelAssembler assembler = new PanelAssembler(layout, collected, options);
        SeriesPreparation preparation = new SeriesPreparation(options, layout.several, assembler.populations());
        Panel written = layout.asOf.column() < 0
                ? assembler.panel()
                : assembler.versions().asOf(Objects.requireNonNullElse(options.asOf, LocalDate.MAX));
        if (!layout.covariates.isEmpty()) {
            List<String> names = layout.covariates.stream()
                    .map(TableLayout.ValueColumn::name)
                    .toList();
            written = written.mapLocations(location -> withCovariates(location, names));
        }
        DataWarnings warnings = new DataWarnings(options, file, preparation);
        warnings.report(written);
        return preparation.apply(
                written, options.percent || (collected.impliesPercent() && warnings.confirmsPercent(written)));
    }

    /** Makes covariates of the series with some names. */
    private static Location withCovariates(Location read, List<String> names) {
        Location location =
                Location.of(read.name(), read.targetName(), read.target()).withKey(read.key());
        for (Map.Entry<String, TimeSeries> series : read.series().entrySet()) {
            location = names.contains(series.getKey())
                    ? location.withCovariate(series.getKey(), series.getValue())
                    : location.withSeries(series.getKey(), series.getValue());
        }
        return location;
    }
}
