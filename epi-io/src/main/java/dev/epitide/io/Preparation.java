package dev.epitide.io;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ActiveCases;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns the values as written into the series that were asked for, and names what is odd about them. */
final class Preparation {
    private static final int FEWEST_FOR_A_HINT = 10;

    private final TableOptions options;
    private final String file;
    private final boolean several;
    private final Map<String, Double> populations = new HashMap<>();

    Preparation(TableOptions options, String file, boolean several, Map<String, Double> tablePopulations) {
        this.options = options;
        this.file = file;
        this.several = several;
        tablePopulations.forEach((name, people) -> populations.put(Cells.fold(name), people));
        options.populations.forEach((name, people) -> populations.put(Cells.fold(name), people));
    }

    Panel apply(Panel written) {
        return written.mapLocations(location -> {
            Location prepared = measured(location).mapSeries(this::withoutNegatives);
            if (several && ActiveCases.followFrom(prepared.series().keySet())) {
                prepared = prepared.withActiveCases();
            }
            prepared = options.target == null ? prepared : prepared.withTarget(options.target);
            Double people =
                    options.population != null ? options.population : populations.get(Cells.fold(location.name()));
            prepared = people == null ? prepared : prepared.withPopulation(people);
            return prepared.mapSeries(
                    series -> options.weekly ? series.from(options.from).toWeekly() : series.from(options.from));
        });
    }

    private Location measured(Location location) {
        Location measured = location;
        for (String name : location.series().keySet()) {
            TimeSeries series = location.series(name);
            if (several) {
                series = series.withMeasure(
                        Headings.RUNNING_TOTALS.contains(name)
                                ? Measure.RUNNING_TOTAL
                                : name.equals(options.target) && options.measure != null
                                        ? options.measure
                                        : Measure.LEVEL);
            } else if (options.measure != null) {
                series = series.withMeasure(options.measure);
            }
            boolean differenced = options.measure == Measure.RUNNING_TOTAL
                    && !options.totals
                    && (!several || name.equals(options.target));
            measured = measured.withSeries(name, differenced ? series.toNewCounts() : series);
        }
        return measured;
    }

    /** Returns each step's new count. For a total that is its change since the last known value, even across a gap. */
    private static double[] changes(TimeSeries series) {
        double[] changes = series.values();
        double previous = Double.NaN;
        for (int i = 0; series.measure() == Measure.RUNNING_TOTAL && i < changes.length; i++) {
            changes[i] -= previous;
            previous = Double.isNaN(series.value(i)) ? previous : series.value(i);
        }
        return changes;
    }

    private TimeSeries withoutNegatives(TimeSeries series) {
        if (options.negatives == Table.Negatives.KEEP) {
            return series;
        }
        double[] values = series.values();
        double[] changes = changes(series);
        boolean total = series.measure() == Measure.RUNNING_TOTAL;
        double carried = 0;
        if (options.negatives == Table.Negatives.BACKFILL && series.measure() != Measure.LEVEL) {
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
            values[i] = options.negatives != Table.Negatives.MISSING
                    ? values[i] - carried
                    : changes[i] < 0 ? Double.NaN : values[i];
        }
        return series.withValues(values);
    }

    /** Checks the newest version of the values as written. */
    void report(Panel written) {
        Panel panel = written.mapLocations(this::measured).from(options.from);
        List<String> negative = new ArrayList<>();
        List<String> impossible = new ArrayList<>();
        for (Location location : panel.locations()) {
            location.series()
                    .forEach((name, series) -> list(
                            negative,
                            location.name() + (several ? " " + name : ""),
                            series.withValues(changes(series))));
            if (several && ActiveCases.followFrom(location.series().keySet())) {
                list(impossible, location.name(), location.withActiveCases().target());
            }
        }
        if (!negative.isEmpty()) {
            String found = file + " has " + Phrases.count(negative.size(), "negative count")
                    + " or falling total, first " + negative.get(0) + ". ";
            options.warnings.accept(found
                    + switch (options.negatives) {
                        case KEEP ->
                            "They are kept as published, and models read a negative count as zero. --negatives has other policies.";
                        case ZERO -> "They were set to zero.";
                        case MISSING -> "They were made missing.";
                        case BACKFILL -> "They were taken out of the counts before them.";
                        case REFUSE ->
                            throw new InputException(
                                    found + "Correct them, or choose another policy with --negatives.");
                    });
        }
        if (!impossible.isEmpty()) {
            options.warnings.accept(
                    file + ": recovered plus dead exceed confirmed " + Phrases.count(impossible.size(), "time")
                            + ", first " + impossible.get(0) + ". Active cases count as zero there.");
        }
        reportPartialWeek(panel);
        if (!several
                && options.measure == null
                && panel.locations().stream()
                                .filter(location -> looksLikeTotal(location.target()))
                                .count()
                        > 0.5 * panel.locations().size()) {
            options.warnings.accept(
                    file
                            + ": the values hardly ever fall, like a running total, but were read as new counts. If they are totals, use --cumulative.");
        }
        if (!options.populations.isEmpty() && options.population == null) {
            List<String> unknown = panel.locations().stream()
                    .map(Location::name)
                    .filter(name -> !populations.containsKey(Cells.fold(name)))
                    .toList();
            if (!unknown.isEmpty()) {
                options.warnings.accept("No population is given for " + Phrases.list(unknown)
                        + ". Check that both files spell the names alike.");
            }
        }
    }

    private static void list(List<String> found, String place, TimeSeries series) {
        for (int i = 0; i < series.size(); i++) {
            if (series.value(i) < 0) {
                found.add(
                        found.isEmpty()
                                ? place + " on " + series.date(i) + " (" + NumberText.rounded(series.value(i)) + ")"
                                : "");
            }
        }
    }

    private void reportPartialWeek(Panel panel) {
        int days = panel.end().getDayOfWeek().getValue() % 7 + 1;
        if (options.weekly && panel.frequency() == Frequency.DAILY && days < 7) {
            options.warnings.accept(file + ": the last week is partial, with " + Phrases.count(days, "day") + " up to "
                    + panel.end() + ", and was left out.");
        }
    }

    private static boolean looksLikeTotal(TimeSeries series) {
        double[] values = DoubleArrays.observed(series.values());
        long falls = IntStream.range(1, values.length)
                .filter(i -> values[i] < values[i - 1])
                .count();
        return values.length >= FEWEST_FOR_A_HINT
                && falls <= values.length / 30
                && values[values.length - 1] > values[0]
                && values[values.length - 1] >= 0.95 * DoubleArrays.max(values);
    }
}
