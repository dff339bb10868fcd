package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.text.Phrases;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A model's compartments and flows, and what follows from their shape alone.
 *
 * @param pools the groups of people; a plain model has one
 * @param cases the compartments whose entrants are the reported cases
 */
public record Diagram(List<Pool> pools, List<Flow> flows, List<String> cases) {
    /** A share of the population. Its first compartment holds whoever starts in no other. */
    public record Pool(List<String> compartments, double share) {}

    public List<String> compartments() {
        return pools.stream().flatMap(pool -> pool.compartments().stream()).toList();
    }

    public Stream<Flow> flows(Flow.Kind kind) {
        return flows.stream().filter(flow -> flow.kind() == kind);
    }

    /** Returns the compartments of people who are or will become infectious: the next-generation matrix's states. */
    public List<String> infected() {
        Set<String> susceptible = flows(Flow.Kind.INFECTION).map(Flow::from).collect(Collectors.toSet());
        Set<String> downstream =
                flows(Flow.Kind.INFECTION).map(Flow::to).collect(Collectors.toCollection(HashSet::new));
        Set<String> upstream = flows(Flow.Kind.INFECTION)
                .flatMap(flow -> flow.terms().stream())
                .map(Flow.Term::source)
                .collect(Collectors.toCollection(HashSet::new));
        List<Flow> progressions = flows(Flow.Kind.PER_PERSON)
                .filter(flow -> !susceptible.contains(flow.from()))
                .toList();
        boolean grew = true;
        while (grew) {
            grew = false;
            for (Flow flow : progressions) {
                grew |= downstream.contains(flow.from()) && downstream.add(flow.to());
                grew |= upstream.contains(flow.to()) && upstream.add(flow.from());
            }
        }
        return compartments().stream()
                .filter(name -> downstream.contains(name) && upstream.contains(name))
                .toList();
    }

    /** Selects the flows that enter a set of compartments from outside it. */
    public static Predicate<Flow> entering(Collection<String> compartments) {
        Set<String> inside = Set.copyOf(compartments);
        return flow -> inside.contains(flow.to()) && !inside.contains(flow.from());
    }

    /** Selects new infections. Contacts who are set aside and return uninfected, as in quarantine, are none. */
    Predicate<Flow> infecting() {
        Set<String> infected = Set.copyOf(infected());
        return flow -> flow.kind() == Flow.Kind.INFECTION
                && (infected.contains(flow.to())
                        || flows(Flow.Kind.PER_PERSON)
                                .noneMatch(back -> back.from().equals(flow.to())
                                        && back.to().equals(flow.from())));
    }

    /** Returns the compartment of that name or, in a model with groups, that compartment of every group. */
    public List<String> resolve(String name) {
        List<String> all = compartments();
        List<String> found = all.contains(name)
                ? List.of(name)
                : all.stream()
                        .filter(compartment -> compartment.startsWith(name + "["))
                        .toList();
        if (found.isEmpty()) {
            throw new InputException(Phrases.unknown("compartment", name, all));
        }
        return found;
    }

    public Snapshot snapshot() {
        return Snapshot.empty()
                .with(
                        "pools",
                        pools.stream()
                                .map(pool -> Snapshot.empty()
                                        .withTexts("compartments", pool.compartments())
                                        .with("share", pool.share()))
                                .toList())
                .with("flows", flows.stream().map(Flow::snapshot).toList())
                .withTexts("cases", cases);
    }

    public static Diagram restore(Snapshot saved) {
        return new Diagram(
                saved.children("pools").stream()
                        .map(pool -> new Pool(pool.texts("compartments"), pool.number("share")))
                        .toList(),
                saved.children("flows").stream().map(Flow::restore).toList(),
                saved.texts("cases"));
    }
}
