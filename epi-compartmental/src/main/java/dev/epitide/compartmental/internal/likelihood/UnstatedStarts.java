package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.definition.Transmission;
import dev.epitide.compartmental.internal.observation.ObservedSeries;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The starting sizes that a model does not state. An observed compartment starts at its first value, or is fitted near it. An
 * infected one that is not observed is fitted, and any other is empty. A filter is given a guess in the place of each unknown.
 */
final class UnstatedStarts {
    /** A reporting share can be as small as this. */
    private static final double LEAST_SHARE = 1e-4;

    final List<FreeParameter> unknowns = new ArrayList<>();

    /** By compartment, the sizes that are known or guessed. */
    final double[] sizes;

    /** By compartment, whether its size is a guess. */
    final boolean[] guessed;

    private final Segment segment;
    private final Transmission transmission;

    /** The numbers of each compartment's Erlang stages. */
    private final Map<String, List<Integer>> stages = new LinkedHashMap<>();

    private final Set<String> settled = new HashSet<>();
    private double seenInfected;

    UnstatedStarts(Segment segment, Transmission transmission) {
        this.segment = segment;
        this.transmission = transmission;
        List<String> compartments = segment.model().compartments();
        sizes = new double[compartments.size()];
        guessed = new boolean[sizes.length];
        for (int c = 0; c < sizes.length; c++) {
            stages.computeIfAbsent(Diagram.whole(compartments.get(c)), absent -> new ArrayList<>())
                    .add(c);
        }
        segment.model().starts().forEach((name, formula) -> {
            settled.add(Diagram.whole(name));
            guessed[compartments.indexOf(name)] = formula.reads(Formula.START);
        });
        segment.model().diagram().pools().forEach(pool -> settled.add(pool.first()));
        segment.observations().stream()
                .filter(level -> !level.counted())
                .sorted(Comparator.comparingInt(
                        level -> level.reading().compartments().size()))
                .forEach(this::addObserved);
        transmission.infected.stream()
                .filter(name -> settled.add(Diagram.whole(name)))
                .forEach(this::addInfected);
    }

    private void addObserved(ObservedSeries series) {
        List<String> compartments = series.reading().compartments();
        Map<String, Double> shares = new LinkedHashMap<>();
        compartments.stream()
                .filter(name -> !settled.contains(Diagram.whole(name)))
                .forEach(name -> shares.put(
                        Diagram.whole(name),
                        transmission.populations.poolOf(name).share()));
        List<String> all = segment.model().compartments();
        double people = Math.max(
                0,
                series.near(segment.origin())
                        - compartments.stream()
                                .mapToDouble(name -> sizes[all.indexOf(name)])
                                .sum());
        double openShare =
                shares.values().stream().mapToDouble(Double::doubleValue).sum();
        boolean direct = series.reading().isDirect();
        shares.forEach((name, share) -> {
            double own = people * share / openShare;
            settled.add(name);
            set(name, own);
            seenInfected +=
                    direct && transmission.isInfected(all.get(stagesOf(name).get(0))) ? own : 0;
            if (segment.fitsObservedStarts() || !direct) {
                double slack = own == 0 || series.family(segment.loss()) == NoiseFamily.SQUARES
                        ? 0.1 * DoubleArrays.max(series.data().values())
                        : 0;
                double most = 3 * own + slack + 10;
                leaveOpen(
                        name,
                        new ParameterTransform.Logarithmic(
                                1e-3 * (own + 1),
                                direct ? most : Math.max(most, Math.min(segment.population(), most / LEAST_SHARE))),
                        own + 0.1);
            }
        });
    }

    /** The data bounds an infected compartment only where it counts the infected of the same population, and all of them. */
    private void addInfected(String compartment) {
        ObservedSeries target = segment.observations().get(0);
        TimeSeries counts = target.data().toNewCounts().trimmed();
        double early = Math.max(0, DoubleArrays.max(counts.until(counts.date(5)).values()))
                / counts.frequency().days();
        boolean counted = target.reading().isDirect()
                && target.reading().compartments().stream().anyMatch(transmission::isInfected)
                && transmission.populations.poolOf(compartment).isMain()
                && transmission.countsAsPeople(compartment);
        double most = 100 * Math.max(1, early);
        leaveOpen(
                Diagram.whole(compartment),
                counted && seenInfected > 0
                        ? new ParameterTransform.Linear(0, 3 * seenInfected)
                        : new ParameterTransform.Logarithmic(
                                1e-3, counted ? most : Math.max(most, 0.1 * segment.population())),
                seenInfected > 0 ? seenInfected : 2 * early + 0.1);
    }

    private List<Integer> stagesOf(String compartment) {
        return Objects.requireNonNull(stages.get(compartment));
    }

    private void set(String compartment, double people) {
        stagesOf(compartment)
                .forEach(c -> sizes[c] = people / stagesOf(compartment).size());
    }

    private void leaveOpen(String compartment, ParameterTransform axis, double guess) {
        List<Integer> own = stagesOf(compartment);
        if (segment.drifts()) {
            set(compartment, guess);
            own.forEach(c -> guessed[c] = true);
        } else {
            unknowns.add(new FreeParameter(
                    compartment + "(0)",
                    axis,
                    inputs -> own.stream().map(c -> inputs.start[c]).toList(),
                    own.size()));
        }
    }
}
