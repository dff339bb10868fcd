package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import dev.epitide.core.Snapshot;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A model's compartments and flows.
 *
 * @param pools one for each population and group; a plain model has one
 * @param cases the compartments whose entrants are the reported cases
 * @param infected the compartments that are stated to hold the infected; if there are none, {@link Transmission} finds them
 */
public record Diagram(List<Pool> pools, List<Flow> flows, List<String> cases, List<String> infected) {
    /** Stands between a compartment's name and the number of one of its Erlang stages. */
    static final String STAGE = "#";

    /**
     * One group of one population. Its first compartment holds whoever starts in no other.
     *
     * @param population its name, which is empty for the location's own people
     * @param group its name, which is empty in a model without groups
     * @param size the starting size of the whole population
     * @param share the group's part of that
     */
    public record Pool(String population, String group, List<String> compartments, Formula size, double share) {
        /** The name of a population that is none: it holds reports that are on their way. */
        public static final String REPORTS = "$reports";

        public String first() {
            return compartments.get(0);
        }

        public boolean isMain() {
            return population.isEmpty();
        }

        Snapshot snapshot() {
            return Snapshot.empty()
                    .with("population", population)
                    .with("group", group)
                    .withTexts("compartments", compartments)
                    .with("size", size.snapshot())
                    .with("share", share);
        }

        static Pool restore(Snapshot saved) {
            boolean named = saved.keys().contains("population");
            return new Pool(
                    named ? saved.text("population") : "",
                    named ? saved.text("group") : "",
                    saved.texts("compartments"),
                    named ? Formula.restore(saved.child("size")) : Formula.population(),
                    saved.number("share"));
        }
    }

    public List<String> compartments() {
        return pools.stream().flatMap(pool -> pool.compartments().stream()).toList();
    }

    public Stream<Flow> flows(Flow.Kind kind) {
        return flows.stream().filter(flow -> flow.kind() == kind);
    }

    /** Returns the formulas of all flows. */
    public Stream<Formula> rates() {
        return flows.stream().flatMap(flow -> flow.terms().stream()).map(Flow.Term::rate);
    }

    /** Selects the flows that enter a set of compartments from outside it. */
    public static Predicate<Flow> entering(Collection<String> compartments) {
        Set<String> inside = Set.copyOf(compartments);
        return flow -> inside.contains(flow.to()) && !inside.contains(flow.from());
    }

    /** Returns the compartment that an Erlang stage is part of, or any other as it is. */
    public static String whole(String compartment) {
        return compartment.replaceFirst("(?<=.)" + STAGE + "\\d+$", "");
    }

    /** Returns the name of a compartment without its group and its stage. */
    public static String plain(String compartment) {
        return whole(compartment).replaceFirst("(?<=.)\\[.*]$", "");
    }

    /** Returns the compartment of that name or else its stages, in every group. There may be none. */
    public List<String> find(String name) {
        List<String> all = compartments();
        return all.contains(name)
                ? List.of(name)
                : all.stream()
                        .filter(compartment ->
                                compartment.startsWith(name + "[") || compartment.startsWith(name + STAGE))
                        .toList();
    }

    /** Returns what {@link #find} does, and refuses a name that stands for nothing. */
    public List<String> resolve(String name) {
        List<String> found = find(name);
        if (found.isEmpty()) {
            throw InputException.unknown(
                    "compartment",
                    name,
                    compartments().stream()
                            .filter(each -> !each.startsWith("$"))
                            .map(Diagram::whole)
                            .distinct()
                            .toList());
        }
        return found;
    }

    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("pools", pools.stream().map(Pool::snapshot).toList())
                .with("flows", flows.stream().map(Flow::snapshot).toList())
                .withTexts("cases", cases)
                .withTexts("infected", infected);
    }

    public static Diagram restore(Snapshot saved) {
        return new Diagram(
                saved.children("pools").stream().map(Pool::restore).toList(),
                saved.children("flows").stream().map(Flow::restore).toList(),
                saved.texts("cases"),
                saved.keys().contains("infected") ? saved.texts("infected") : List.of());
    }
}
