package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The factors by which a fresh value of each age still grows, learnt from the latest weekly versions of a panel. Immutable. */
public final class ChainLadder {

    private static final int VERSIONS = 8;

    /** Values older than this many weeks count as complete. */
    private static final int OPEN_WEEKS = 3;

    /** A location's own factors count as much as those of all locations once it has this many. */
    private static final double POOLED_WEIGHT = 4;

    /** Single revisions beyond this, in logarithms, are corrections of mistakes and no guide to the next ones. */
    private static final double LARGEST = 0.4;

    /** By location, the factor for each age in steps. */
    private final Map<String, double[]> factors;

    private ChainLadder(Map<String, double[]> factors) {
        this.factors = factors;
    }

    /** Learns from a panel's {@link Panel#versions()}. Without any, all factors are 1. */
    public static ChainLadder learn(Panel panel) {
        List<Panel> versions = panel.versions().map(ChainLadder::weekByWeek).orElse(List.of());
        int week = 7 / panel.frequency().days();
        int ages = OPEN_WEEKS * week;
        Map<String, double[][]> growth = new LinkedHashMap<>();
        for (Location location : panel.locations()) {
            growth.put(
                    location.name(),
                    IntStream.range(0, ages)
                            .mapToObj(age -> DoubleArrays.fill(
                                    Math.max(0, versions.size() - 1),
                                    v -> growth(versions.get(v + 1), versions.get(v), location.name(), age)))
                            .toArray(double[][]::new));
        }
        double[] pooled = DoubleArrays.fill(
                ages,
                age -> shrunk(
                        growth.values().stream()
                                .mapToDouble(own -> DoubleArrays.mean(own[age]))
                                .toArray(),
                        0,
                        1));
        Map<String, double[]> factors = new HashMap<>();
        growth.forEach((name, own) -> {
            double[] weekly = DoubleArrays.fill(ages, age -> shrunk(own[age], pooled[age], POOLED_WEIGHT));
            factors.put(
                    name,
                    DoubleArrays.fill(
                            ages,
                            age -> Math.exp(IntStream.iterate(age, older -> older < ages, older -> older + week)
                                    .mapToDouble(older -> weekly[older])
                                    .sum())));
        });
        return new ChainLadder(factors);
    }

    /** Returns versions about a week apart, the newest first. Publication may slip by a day or two. */
    private static List<Panel> weekByWeek(VersionedPanel versions) {
        List<LocalDate> dates = versions.publicationDates();
        List<Panel> chosen = new ArrayList<>();
        LocalDate latest = LocalDate.MAX;
        for (int i = dates.size() - 1; i >= 0 && chosen.size() <= VERSIONS; i--) {
            if (!dates.get(i).isAfter(latest)) {
                chosen.add(versions.asOf(dates.get(i)));
                latest = dates.get(i).minusDays(5);
            }
        }
        return chosen;
    }

    private static double growth(Panel earlier, Panel later, String name, int age) {
        LocalDate date = earlier.frequency().plus(earlier.end(), -age);
        ToDoubleFunction<Panel> value = panel -> panel.find(name)
                .map(location -> location.target().toNewCounts().value(date))
                .orElse(Double.NaN);
        boolean consecutive = Frequency.DAILY.between(earlier.end(), later.end()) <= 15;
        // Half a case on both sides keeps zeros usable.
        return consecutive
                ? Bounds.clamp(
                        Math.log((value.applyAsDouble(later) + 0.5) / (value.applyAsDouble(earlier) + 0.5)),
                        -LARGEST,
                        LARGEST)
                : Double.NaN;
    }

    private static double shrunk(double[] values, double toward, double weight) {
        return (DoubleArrays.sum(values) + weight * toward) / (DoubleArrays.observed(values).length + weight);
    }

    /** Returns what a location's value is expected to be multiplied by in the end, at an age of so many steps from 0. */
    public double factor(String location, int age) {
        double[] own = factors.get(location);
        return own == null || age < 0 || age >= own.length ? 1 : own[age];
    }

    /** Returns the panel with its target's latest values completed. Running totals have their new counts completed. */
    public Panel correct(Panel panel) {
        if (factors.values().stream().flatMapToDouble(Arrays::stream).allMatch(factor -> factor == 1)) {
            return panel;
        }
        LocalDate end = panel.end();
        Panel corrected = Panel.of(panel.locations().stream()
                .map(location -> {
                    TimeSeries target = location.target();
                    TimeSeries counts = target.toNewCounts();
                    double[] values = target.values();
                    double added = 0;
                    for (int i = 0; i < values.length; i++) {
                        double late = counts.value(i)
                                * (factor(location.name(), target.frequency().between(target.date(i), end)) - 1);
                        added = (target.measure() == Measure.RUNNING_TOTAL ? added : 0)
                                + (Double.isNaN(late) ? 0 : late);
                        values[i] += added;
                    }
                    return location.withSeries(location.targetName(), target.withValues(values));
                })
                .toList());
        return panel.related().map(corrected::withRelated).orElse(corrected);
    }
}
