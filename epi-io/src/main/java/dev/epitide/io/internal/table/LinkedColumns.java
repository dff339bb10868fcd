package dev.epitide.io.internal.table;

import dev.epitide.core.Holidays;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.option.TableOptions;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the columns that were read beside the values into what they were named as: leads, the source, and what is known ahead. */
final class LinkedColumns {
    private final TableLayout layout;
    private final TableOptions options;
    private final Set<String> leads;
    private final Set<String> source;
    private final Set<String> known;

    LinkedColumns(TableLayout layout, TableOptions options) {
        this.layout = layout;
        this.options = options;
        known = headings(options.known.stream());
        leads = headings(options.covariates.stream());
        source = headings(Stream.ofNullable(options.follows));
    }

    private Set<String> headings(Stream<String> columns) {
        return columns.map(layout.header::indexOf).map(layout.header::heading).collect(Collectors.toSet());
    }

    Panel apply(Panel read) {
        return layout.covariates.isEmpty() && options.holidays.isEmpty() ? read : read.mapLocations(this::linked);
    }

    private Location linked(Location read) {
        Location location =
                Location.of(read.name(), read.targetName(), read.target()).withKey(read.key());
        for (Map.Entry<String, TimeSeries> series : read.series().entrySet()) {
            String name = series.getKey();
            if (source.contains(name)) {
                location = location.following(
                        name,
                        options.measure == Measure.RUNNING_TOTAL
                                ? series.getValue().withMeasure(Measure.RUNNING_TOTAL)
                                : series.getValue());
            }
            if (known.contains(name)) {
                location = location.withKnown(name, series.getValue());
            } else if (leads.contains(name)) {
                location = location.withCovariate(name, series.getValue());
            } else if (!source.contains(name)) {
                location = location.withSeries(name, series.getValue());
            }
        }
        Holidays holidays =
                options.holidays.getOrDefault(NameMatching.fold(read.key().location()), options.holidays.get(""));
        return holidays == null ? location : location.withHolidays(holidays);
    }

    /** Warns of a source that looks like a running total, and of holidays that match no location. */
    void check(Panel written) {
        long totals = written.locations().stream()
                .flatMap(location -> location.source().stream())
                .filter(own -> DataWarnings.looksLikeTotal(own.getValue()))
                .count();
        if (2 * totals > written.locations().size()) {
            options.warnings.accept(Notice.of(
                    Kind.SUSPECT_DATA,
                    layout.header.file() + ": the values of " + Phrases.list(source)
                            + " hardly ever fall, like a running total, but were read as new counts. Give new counts there, or totals in both columns with ",
                    Action.CUMULATIVE,
                    "."));
        }
        List<String> without = written.locations().stream()
                .filter(location -> location.holidays().isEmpty())
                .map(location -> location.key().location())
                .distinct()
                .toList();
        if (!options.holidays.isEmpty() && !without.isEmpty()) {
            options.warnings.accept(Notice.of(
                    Kind.MISSING_INPUT,
                    "No holidays are given for " + Phrases.list(without)
                            + ". Check that both files spell the names alike."));
        }
    }
}
