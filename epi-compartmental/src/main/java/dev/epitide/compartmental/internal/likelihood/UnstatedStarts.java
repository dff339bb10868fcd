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
import java.util.stream.Collectors;

/**
 * The starting sizes that a model does not state. An observed compartment starts at its first value, or is fitted near it. An
 * infected one that is not observed is fitted, and any other is empty. A filter is given a guess in the place of each unknown.
 */
final class UnstatedStarts {
    /** A reporting share can be as small as this. */
    private static final double LEAST_SHARE = 1e-4;

    /** More groups than these have one start between them, unless each has a series to tell its own from. */
    private static final int MOST_APART = 10;

    final List<FreeParameter> unknowns = new ArrayList<>();

    /** By compartment, the sizes that are known or guessed. */
    final double[] sizes;

    /** By compartment, whether its size is a guess. */
    final boolean[] guessed;

    private final Segment segment;
    private final Transmission transmission;
    private final List<String> names;

    /** The numbers of each compartment's Erlang stages. */
    private final Map<String, List<Integer>> stages = new LinkedHashMap<>();

    private final Set<String> settled = new HashSet<>();
    private double seenInfected;

    UnstatedStarts(Segment segment, Transmission transmission) {
        this.segment = segment;
        this.transmission = transmission;
        names = segment.model().compartments();
        sizes = new double[names.size()];
        guessed = new boolean[sizes.length];
        for (int c = 0; c < sizes.length; c++) {
            stages.computeIfAbsent(Diagram.whole(names.get(c)), absent -> new ArrayList<>())
                    .add(c);
        }
        segment.model().starts().forEach((name, formula) -> {
            settled.add(Diagram.whole(name));
            guessed[names.indexOf(name)] = formula.reads(Formula.START);
        });
        segment.model().diagram().pools().forEach(pool -> settled.add(pool.first()));
        segment.observations().stream()
                .filter(level -> !level.counted())
                .sorted(Comparator.comparingInt(
                        level -> level.reading().compartments().size()))
                .forEach(this::addObserved);
        together(transmission.infected.stream()
                        .map(Diagram::whole)
                        .filter(settled::add)
                        .toList())
                .forEach(this::addInfected);
    }

    /** Returns the sets of compartments that have one start, by the name of each. */
    private Map<String, List<String>> together(List<String> compartments) {
        Map<String, List<String>> copies = compartments.stream().collect(Collectors.groupingBy(Diagram::plain));
        Map<String, List<String>> sets = new LinkedHashMap<>();
        for (String name : compartments) {
            List<String> all = Objects.requireNonNull(copies.get(Diagram.plain(name)));
            boolean shared =
                    all.size() > Math.max(MOST_APART, segment.observations().size());
            sets.put(shared ? Diagram.plain(name) : name, shared ? all : List.of(name));
        }
        return sets;
    }

    /** Returns the share of its population that a compartment's group has. */
    private double groupShare(String compartment) {
        return transmission.populations.poolOf(firstStage(compartment)).share();
    }

    private String firstStage(String compartment) {
        return names.get(stagesOf(compartment).get(0));
    }

    private void addObserved(ObservedSeries series) {
        List<String> compartments = series.reading().compartments();
        List<String> open =
                compartments.stream().map(Diagram::whole).filter(settled::add).toList();
        double people = Math.max(
                0,
                series.near(segment.origin())
                        - compartments.stream()
                                .mapToDouble(name -> sizes[names.indexOf(name)])
                                .sum());
        double openShare = open.stream().mapToDouble(this::groupShare).sum();
        boolean direct = series.reading().isDirect();
        together(open).forEach((name, members) -> {
            double own = people * members.stream().mapToDouble(this::groupShare).sum() / openShare;
            set(members, own);
            seenInfected += direct && transmission.isInfected(firstStage(members.get(0))) ? own : 0;
            if (segment.fitsObservedStarts() || !direct) {
                double slack = own == 0 || series.family(segment.loss()) == NoiseFamily.SQUARES
                        ? 0.1 * DoubleArrays.max(series.data().values())
                        : 0;
                double most = 3 * own + slack + 10;
                leaveOpen(
                        name,
                        members,
                        new ParameterTransform.Logarithmic(
                                1e-3 * (own + 1),
                                direct ? most : Math.max(most, Math.min(segment.population(), most / LEAST_SHARE))),
                        own + 0.1);
            }
        });
    }

    /** The data bounds an infected compartment only where it counts the infected of the same population, and all of them. */
    private void addInfected(String name, List<String> members) {
        String compartment = firstStage(members.get(0));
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
                name,
                members,
                counted && seenInfected > 0
                        ? new ParameterTransform.Linear(0, 3 * seenInfected)
                        : new ParameterTransform.Logarithmic(
                                1e-3, counted ? most : Math.max(most, 0.1 * segment.population())),
                seenInfected > 0 ? seenInfected : 2 * early + 0.1);
    }

    private List<Integer> stagesOf(String compartment) {
        return Objects.requireNonNull(stages.get(compartment));
    }

    /** Returns what each stage of some compartments gets of a start that they have together, by its number. */
    private Map<Integer, Double> split(List<String> members) {
        double total = members.stream().mapToDouble(this::groupShare).sum();
        Map<Integer, Double> shares = new LinkedHashMap<>();
        members.forEach(name -> stagesOf(name)
                .forEach(c ->
                        shares.put(c, groupShare(name) / total / stagesOf(name).size())));
        return shares;
    }

    private void set(List<String> members, double people) {
        split(members).forEach((c, share) -> sizes[c] = people * share);
    }

    private void leaveOpen(String name, List<String> members, ParameterTransform axis, double guess) {
        Map<Integer, Double> shares = split(members);
        if (segment.drifts()) {
            set(members, guess);
            shares.keySet().forEach(c -> guessed[c] = true);
        } else {
            Map<String, Double> parts = new LinkedHashMap<>();
            for (String member : members.size() > 1 ? members : List.<String>of()) {
                parts.put(
                        member + "(0)",
                        stagesOf(member).stream().mapToDouble(shares::get).sum());
            }
            unknowns.add(new FreeParameter(
                    name + "(0)",
                    axis,
                    inputs -> shares.keySet().stream().map(c -> inputs.start[c]).toList(),
                    List.copyOf(shares.values())::get,
                    parts));
        }
    }
}
