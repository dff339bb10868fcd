package dev.epitide.io.internal.table;

import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.internal.layout.HeadedTable;
import dev.epitide.io.internal.layout.SheetChoice;
import dev.epitide.io.internal.layout.StackedFiles;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.option.Advice;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.Sheet;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The steps from a table to a panel, in their order. */
public final class PanelReader {
    private PanelReader() {}

    public static Panel read(TableSource source, TableOptions given) {
        String file = source.name();
        TableOptions options = given.with(each -> each.warnings = notice -> given.warnings.accept(notice.inFile(file)));
        return source.read(sheets -> Advice.settle(file, options, answered -> {
            try {
                return source.hasSeveralFiles() || (answered.sheet == null && StackedFiles.areReleases(sheets))
                        ? readTogether(sheets, file, answered)
                        : new SheetChoice(sheets, file, answered).read(table -> read(table, answered));
            } catch (IOException e) {
                throw TableSource.unreadable(file, e);
            }
        }));
    }

    private static Panel readTogether(List<Sheet> sheets, String name, TableOptions options) throws IOException {
        List<Notice> warnings = new ArrayList<>();
        try {
            TableOptions first = options.with(each -> each.warnings = warnings::add);
            return read(StackedFiles.of(sheets, name, first), first);
        } catch (PublicationDates.NotReleases e) {
            warnings.clear();
            options.warnings.accept(
                    Notice.of(
                            Kind.ASSUMPTION,
                            name
                                    + ": the files hold later dates than their names, so they were read as parts of one table, and not as releases."));
            TableOptions parts = options.with(each -> each.namesDatePeriods = true);
            return read(StackedFiles.of(sheets, name, parts), parts);
        } finally {
            warnings.forEach(options.warnings);
        }
    }

    private static Panel read(HeadedTable table, TableOptions given) throws IOException {
        TableOptions stated = given.with(table.implied());
        // What is known ahead lies in the rows after the last wanted date, so the other series are cut afterwards.
        TableOptions implied = stated.known.isEmpty() ? stated : stated.with(each -> each.until = LocalDate.MAX);
        TableLayout layout = new TableLayout(table, implied);
        LayoutChecks.check(layout, implied);
        // Without versions, the day of an extract is the last of its dates.
        TableOptions options = layout.versions.exists() || implied.asOf == null || implied.asOf.isAfter(implied.until)
                ? implied
                : implied.with(each -> each.until = Objects.requireNonNull(implied.asOf));
        RowCollector collected = new RowCollector(layout, options);
        collected.read();
        PanelAssembler assembler = new PanelAssembler(layout, collected, options);
        LinkedColumns links = new LinkedColumns(layout, options);
        UnaryOperator<Panel> sorted = panel -> {
            Panel own = named(links.apply(panel), options.locationNames);
            own = stated.known.isEmpty() || stated.until.equals(LocalDate.MAX) ? own : own.until(stated.until);
            return collected.othersRunOn ? untilLastValue(own, !options.values.isEmpty()) : own;
        };
        Panel written = layout.versions.exists()
                ? assembler.versions().map(sorted).asOf(Objects.requireNonNullElse(options.asOf, LocalDate.MAX))
                : sorted.apply(assembler.panel());
        if (!layout.versions.exists() && options.asOf != null && assembler.dates.hasLater()) {
            options.warnings.accept(Notice.of(
                    Kind.HINDSIGHT,
                    layout.header.file()
                            + " has later dates and no dates of report, so it may hold cases that were not known on "
                            + options.asOf + "."));
        }
        if (!stated.until.equals(implied.until)
                && options.asOf == null
                && written.versions().isPresent()) {
            options.warnings.accept(Notice.of(
                    Kind.HINDSIGHT,
                    layout.header.file() + " was cut at " + stated.until
                            + ", but its values are those of the newest version, so a forecast from them has hindsight. For the data as it stood, use ",
                    Action.AS_OF,
                    "."));
        }
        SeriesPreparation preparation = new SeriesPreparation(options, layout, assembler.populations());
        DataWarnings warnings = new DataWarnings(options, layout.header.file(), preparation);
        warnings.report(written);
        Panel panel = preparation.apply(
                written, options.percent || (collected.impliesPercent() && warnings.confirmsPercent(written)));
        links.check(written);
        UnusedOptions.report(layout, collected, assembler.dates.choseWeeks, written, options);
        // The parents of a hierarchy have come since.
        return named(new TableTotals(layout, options).addTo(panel), options.locationNames);
    }

    private static Panel named(Panel panel, UnaryOperator<String> names) {
        return panel.keys().stream().allMatch(key -> names.apply(key.location()).isEmpty())
                ? panel
                : panel.mapLocations(location -> location.withKey(location.key()
                        .withLocationName(names.apply(location.key().location()))));
    }

    /** Rows that are there for another column's sake do not lengthen the target, and so do not move the start of a forecast. */
    private static Panel untilLastValue(Panel panel, boolean severalTargets) {
        LocalDate end = panel.locations().stream()
                .flatMap(
                        location -> severalTargets ? location.series().values().stream() : Stream.of(location.target()))
                .map(TimeSeries::trimmed)
                .filter(known -> known.size() > 0)
                .map(TimeSeries::end)
                .max(Comparator.naturalOrder())
                .orElse(panel.end());
        return panel.mapLocations(location -> {
            Location cut = location;
            for (String name : location.series().keySet()) {
                cut = cut.withSeries(name, location.series(name).until(end));
            }
            return cut;
        });
    }
}
