package dev.epitide.compartmental.internal.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Who counts in which population, how large each is at any time, and so what each flow comes to. */
public final class Populations {
    private final Diagram diagram;
    private final Map<String, Diagram.Pool> pools = new HashMap<>();
    private final List<Set<String>> flowComponents = new ArrayList<>();
    private final Map<String, Set<String>> flowComponentOf = new HashMap<>();
    private final Set<String> reservoirs = new HashSet<>();
    private final Set<String> open = new HashSet<>();
    private final Map<String, Formula> divisors = new HashMap<>();
    private final Formula everyone;

    public Populations(Diagram diagram) {
        this.diagram = diagram;
        diagram.pools().forEach(pool -> pool.compartments().forEach(name -> pools.put(name, pool)));
        DirectedGraph joined = new DirectedGraph();
        diagram.flows().stream()
                .filter(flow -> !flow.crossesEdge())
                .forEach(flow -> joined.join(flow.from(), flow.to()));
        for (String name : diagram.compartments()) {
            if (!flowComponentOf.containsKey(name)) {
                Set<String> flowComponent = joined.reach(List.of(name));
                flowComponents.add(flowComponent);
                flowComponent.forEach(member -> flowComponentOf.put(member, flowComponent));
                reservoirs.addAll(isReservoir(name, flowComponent) ? flowComponent : Set.of());
            }
        }
        for (Flow flow : diagram.flows()) {
            List<String> ends = Stream.of(flow.from(), flow.to())
                    .filter(this::holdsMembers)
                    .map(name -> poolOf(name).population())
                    .toList();
            if (ends.size() == 1 || Set.copyOf(ends).size() == 2) {
                open.addAll(ends);
            }
        }
        everyone = open.contains("")
                ? Formula.sum(
                        diagram.pools().stream().filter(Diagram.Pool::isMain).map(this::members))
                : Formula.population();
    }

    /** A reservoir, such as germs in water or a tally, is filled at the pace of other compartments and takes nobody from them. */
    private boolean isReservoir(String first, Set<String> flowComponent) {
        Diagram.Pool pool = poolOf(first);
        return pool.population().equals(Diagram.Pool.REPORTS)
                || (!pool.first().equals(first)
                        && diagram.flows(Flow.Kind.INFLOW)
                                .anyMatch(flow ->
                                        flowComponent.contains(flow.to()) && !flowComponent.containsAll(flow.sources()))
                        && diagram.flows().stream()
                                .noneMatch(flow -> flowComponent.contains(flow.from())
                                        && !flow.sources().isEmpty()));
    }

    public Diagram.Pool poolOf(String compartment) {
        return Objects.requireNonNull(pools.get(compartment), compartment);
    }

    /** Returns the sets of compartments between which there are flows, each with its earliest one first. */
    public List<Set<String>> flowComponents() {
        return flowComponents;
    }

    Set<String> flowComponentOf(String compartment) {
        return Objects.requireNonNull(flowComponentOf.get(compartment), compartment);
    }

    /** Returns whether those in a compartment count in the size of its population. */
    public boolean holdsMembers(String compartment) {
        return !compartment.equals(Flow.OUTSIDE) && !reservoirs.contains(compartment);
    }

    /** Returns whether a compartment's population can grow or shrink. */
    public boolean isOpen(String compartment) {
        return open.contains(poolOf(compartment).population());
    }

    Formula members(Diagram.Pool pool) {
        return Formula.sum(
                pool.compartments().stream().filter(this::holdsMembers).map(Formula::size));
    }

    /** Returns a formula in which the population is the living one, where that can change. */
    public Formula live(Formula formula) {
        return open.contains("") ? formula.replace(Formula.POPULATION, rest -> everyone) : formula;
    }

    /**
     * Returns what an infection is divided by: the source's population or, between the location's own people and another, those
     * people, as in the Ross-Macdonald model. A group's size is scaled up to the whole, since its rates are scaled too.
     */
    Formula divisor(Flow flow, Flow.Term term) {
        Diagram.Pool source = poolOf(term.source());
        Diagram.Pool pool = poolOf(flow.from()).isMain() && !source.isMain()
                ? diagram.pools().stream()
                        .filter(other -> other.isMain() && other.group().equals(source.group()))
                        .findFirst()
                        .orElse(source)
                : source;
        return divisors.computeIfAbsent(
                pool.first(),
                first -> isOpen(first) || (!pool.isMain() && open.contains(""))
                        ? members(pool).times(1 / pool.share())
                        : pool.size());
    }

    /** Returns a flow's rate for each person of its compartment, or the whole of one that has no such rate. */
    public Formula rate(Flow flow) {
        return flow.kind() == Flow.Kind.INFECTION
                ? Formula.sum(flow.terms().stream().map(term -> force(flow, term)))
                : flow.rate();
    }

    Formula force(Flow flow, Flow.Term term) {
        return term.rate().times(Formula.size(term.source())).dividedBy(divisor(flow, term));
    }
}
