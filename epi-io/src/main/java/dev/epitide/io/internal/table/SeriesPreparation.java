package dev.epitide.io.internal.table;

import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Provenance;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ActiveCases;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.option.NegativePolicy;
import dev.epitide.io.internal.option.TableOptions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns the values as written into the series that were asked for. */
final class SeriesPreparation {

    private final TableOptions options;

    final boolean several;
    private final boolean cases;

    /** The names of the columns of values, if several are forecast. */
    private final List<String> targets;

    private final Map<String, Double> populations = new HashMap<>();

    SeriesPreparation(TableOptions options, TableLayout layout, Map<String, Double> tablePopulations) {
        this.options = options;

        several = layout.several;
        targets = options.values.isEmpty()
                ? List.of()
                : layout.targets().map(TableLayout.ValueColumn::name).distinct().toList();
        cases = layout.shape == TableLayout.Shape.CASES;
        tablePopulations.forEach((name, people) -> populations.put(NameMatching.fold(name), people));
    }

    Panel apply(Panel written, boolean percent) {
        Panel panel = written.mapLocations(location -> {
            Location prepared = measured(location);
            for (String name : location.series().keySet()) {
                prepared = prepared.withSeries(name, withoutNegatives(prepared.series(name)));
            }
            if (derivesActiveCases(prepared)) {
                prepared = prepared.withActiveCases();
            }
            prepared = options.target == null || !several || !options.series.isEmpty()
                    ? prepared
                    : prepared.withTarget(options.target);
            Double people = population(location.key());
            prepared = people == null ? prepared : prepared.withPopulation(people);
            return prepared.mapSeries(series -> series.from(options.from));
        });
        panel = targets.size() > 1 ? panel.withTargets(targets) : panel;
        panel = percent ? panel.asPercent() : panel;
        panel = options.maximum == null ? panel : panel.withMaximum(options.maximum);
        panel = options.asReported ? panel.asReported() : panel;
        panel = options.weekly ? panel.toWeekly(options.lastDayOfWeek()) : panel;
        Provenance updated = options.updated;
        if (updated != null
                && (cases || options.zeroWhereAbsent())
                && panel.start().isAfter(updated.dataStart())) {
            panel = panel.mapSeries(series -> series.withValues(DoubleArrays.fill(
                    series.size(),
                    i -> series.value(i) == 0 && !series.date(i).isAfter(updated.dataEnd())
                            ? Double.NaN
                            : series.value(i))));
        }
        return options.parents.isEmpty() ? panel : withHierarchy(panel);
    }

    private Panel withHierarchy(Panel panel) {
        UnaryOperator<String> spelling = NameMatching.spellingOf(
                panel.keys().stream().map(SeriesKey::location).toList());
        Map<String, String> stated = new HashMap<>();
        options.parents.forEach((part, parent) -> stated.put(spelling.apply(part), spelling.apply(parent)));
        Panel whole = panel.withHierarchy(stated);
        Set<String> parents = Set.copyOf(stated.values());
        List<SeriesKey> outside = panel.keys().stream()
                .filter(key -> !stated.containsKey(key.location()) && !parents.contains(key.location()))
                .toList();
        if (!outside.isEmpty()) {
            options.warnings.accept(Notice.of(
                            Kind.HIERARCHY,
                            "The hierarchy does not name ",
                            outside,
                            ", so no parent holds "
                                    + (outside.size() == 1 ? "it" : "them")
                                    + ". If that is a slip, add or correct the rows.")
                    .concerning(outside));
        }
        return whole;
    }

    @Nullable
    Double population(SeriesKey key) {
        return options.population != null
                ? options.population
                : Optional.ofNullable(options.populations)
                        .flatMap(table -> table.apply(key))
                        .orElse(populations.get(NameMatching.fold(key.label())));
    }

    boolean derivesActiveCases(Location location) {
        return several
                && options.series.isEmpty()
                && ActiveCases.followFrom(location.series().keySet());
    }

    Location measured(Location location) {
        Location measured = location;
        for (String name : location.series().keySet()) {
            TimeSeries series = location.series(name);
            boolean target = name.equals(options.series.isEmpty() ? options.target : location.targetName());
            if (cases && several) {
                // Rows count new cases, whatever a series' role would make of a column.
                boolean total = options.series.isEmpty()
                        ? derivesActiveCases(location)
                        : options.series.get(name) == Measure.RUNNING_TOTAL;
                series = total ? series.toRunningTotal() : series;
            } else if (!options.series.isEmpty()) {
                series = series.withMeasure(
                        target && options.measure != null
                                ? options.measure
                                : options.series.getOrDefault(name, Measure.NEW_COUNTS));
            } else if (several) {
                series = series.withMeasure(
                        HeadingVocabulary.RUNNING_TOTALS.contains(name)
                                ? Measure.RUNNING_TOTAL
                                : target && options.measure != null ? options.measure : Measure.LEVEL);
            } else if (options.measure != null) {
                series = series.withMeasure(options.measure);
            }
            boolean differenced = options.measure == Measure.RUNNING_TOTAL && !options.totals && (!several || target);
            measured = measured.withSeries(name, differenced ? series.toIncreases() : series);
        }
        return measured;
    }

    private TimeSeries withoutNegatives(TimeSeries series) {
        if (options.negatives == NegativePolicy.KEEP) {
            return series;
        }
        double[] values = series.values();
        double[] changes = series.toIncreases().values();
        boolean total = series.measure() == Measure.RUNNING_TOTAL;
        double carried = 0;
        if (options.negatives == NegativePolicy.BACKFILL && series.measure() != Measure.LEVEL) {
            // Going back in time, each correction is taken out of the counts before it.
            for (int i = values.length - 1; i >= 0; i--) {
                if (!Double.isNaN(values[i])) {
                    double owed = Double.isNaN(changes[i]) ? 0 : Math.min(0, changes[i] + carried);
                    values[i] = Math.max(0, values[i] + carried);
                    carried = owed;
                }
            }
            return series.withValues(values);
        }
        for (int i = 0; i < values.length; i++) {
            carried = (total ? carried : 0) + (changes[i] < 0 ? changes[i] : 0);
            values[i] = options.negatives != NegativePolicy.MISSING
                    ? values[i] - carried
                    : changes[i] < 0 ? Double.NaN : values[i];
        }
        return series.withValues(values);
    }
}
