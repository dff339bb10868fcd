package dev.epitide.compartmental.internal.definition;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which flows of a diagram are infections, and which compartments hold the infected. Unless the diagram says so, it follows from its form. */
public final class Transmission {
    /** Goes before the name of a compartment, for its size in the places where it is a source of infection. */
    public static final String SOURCE = "$source:";

    /** The compartments of those who are or will become infectious: the states of the next-generation matrix. */
    public final List<String> infected;

    public final Populations populations;

    private final Diagram diagram;
    private final DirectedGraph progress;
    private final List<Flow> contagious;
    private final Set<String> susceptible;
    private final Set<String> afterInfection;
    private final Set<String> isInfected;
    private final Set<String> people;

    public Transmission(Diagram diagram) {
        this.diagram = diagram;
        populations = new Populations(diagram);
        List<Flow> driven = diagram.flows().stream()
                .filter(flow -> !flow.crossesEdge() && !flow.sources().isEmpty())
                .toList();
        progress = progress(driven);
        List<String> stated = diagram.infected();
        contagious = stated.isEmpty()
                ? contagious(driven)
                : driven.stream()
                        .filter(flow -> stated.contains(flow.to())
                                && flow.sources().stream().anyMatch(stated::contains))
                        .toList();
        afterInfection = progress.reach(
                stated.isEmpty() ? contagious.stream().map(Flow::to).toList() : stated);
        infected = diagram.compartments().stream()
                .filter(afterInfection::contains)
                .filter((stated.isEmpty() ? leadingToSources(contagious) : stated)::contains)
                .toList();
        isInfected = Set.copyOf(infected);
        susceptible = contagious.stream()
                .map(Flow::from)
                .filter(name -> !isInfected.contains(name))
                .collect(Collectors.toSet());
        people = findPeople();
    }

    /**
     * Leaves out the flows that only answer to the epidemic. Vaccination may, and leads to nothing that infects. Isolation may, and
     * takes those who infect already.
     */
    private List<Flow> contagious(List<Flow> driven) {
        Set<String> sources =
                driven.stream().flatMap(flow -> flow.sources().stream()).collect(Collectors.toSet());
        diagram.pools().forEach(pool -> sources.remove(pool.first()));
        List<Flow> left = driven.stream()
                .filter(flow -> flow.kind() == Flow.Kind.INFECTION || !sources.contains(flow.from()))
                .toList();
        for (int before = -1; before != left.size(); ) {
            before = left.size();
            Set<String> reached = leadingToSources(left);
            left = left.stream()
                    .filter(flow -> flow.kind() == Flow.Kind.INFECTION || reached.contains(flow.to()))
                    .toList();
        }
        return left;
    }

    private Set<String> leadingToSources(List<Flow> flows) {
        return progress.reversed()
                .reach(flows.stream().flatMap(flow -> flow.sources().stream()).toList());
    }

    /** Links the stages of an infection, and shedding to its reservoir. Infections from abroad, which need no source, are no link. */
    private DirectedGraph progress(List<Flow> candidates) {
        Set<String> firsts = Stream.concat(
                        diagram.pools().stream().map(Diagram.Pool::first),
                        populations.flowComponents().stream()
                                .map(flowComponent -> flowComponent.iterator().next()))
                .collect(Collectors.toSet());
        Set<String> exposed = candidates.stream().map(Flow::from).collect(Collectors.toSet());
        Set<String> fresh = candidates.stream()
                .filter(flow -> firsts.contains(flow.from()))
                .map(Flow::to)
                .collect(Collectors.toSet());
        List<Flow> alone = diagram.flows(Flow.Kind.PER_PERSON)
                .filter(flow -> !flow.crossesEdge() && flow.runsAlone())
                .toList();
        boolean imports = alone.stream().anyMatch(flow -> firsts.contains(flow.from()) && fresh.contains(flow.to()));
        DirectedGraph links = DirectedGraph.along(alone.stream()
                .filter(flow -> !exposed.contains(flow.from())
                        || !(firsts.contains(flow.from()) || (imports && !fresh.contains(flow.from())))));
        diagram.flows(Flow.Kind.INFLOW).forEach(flow -> flow.sources().forEach(source -> links.add(source, flow.to())));
        return links;
    }

    public boolean isInfected(String compartment) {
        return isInfected.contains(compartment);
    }

    /**
     * Returns the compartments, by their plain names, of each thing that the form alone says is spreading apart from the others. Two
     * strains are two such things, and so are an infection and a habit that is passed on.
     */
    public List<List<String>> guessedContagions() {
        if (!diagram.infected().isEmpty()) {
            return List.of();
        }
        DirectedGraph joined = new DirectedGraph();
        for (Flow flow : diagram.flows()) {
            if (isInfected(flow.to())) {
                Stream.concat(Stream.of(flow.from()), flow.sources().stream())
                        .filter(this::isInfected)
                        .forEach(other -> joined.join(Diagram.plain(other), Diagram.plain(flow.to())));
            }
        }
        List<String> names = infected.stream().map(Diagram::plain).distinct().toList();
        return names.stream()
                .map(name -> names.stream()
                        .filter(joined.reach(List.of(name))::contains)
                        .toList())
                .distinct()
                .toList();
    }

    /** Returns false for the compartments of vectors and reservoirs. */
    public boolean countsAsPeople(String compartment) {
        return people.contains(compartment) && populations.holdsMembers(compartment);
    }

    /** Returns whether a compartment holds those who have or have had the infection, and cannot catch it. */
    public boolean followsInfection(String compartment) {
        return afterInfection.contains(compartment) && !susceptible.contains(compartment);
    }

    /** Returns whether anyone becomes susceptible in the course of time, so that there can be more than one wave. */
    public boolean replenishes() {
        return diagram.flows().stream().anyMatch(flow -> leadsBack(flow) && !isSetAside(flow.from()));
    }

    /** Returns whether a flow leads to where people can be infected. */
    public boolean leadsBack(Flow flow) {
        return susceptible.contains(flow.to());
    }

    /** Returns the susceptible compartment from which those in another one came, if they came from any. */
    public Optional<String> home(String compartment) {
        return DirectedGraph.along(diagram.flows().stream().filter(flow -> !flow.crossesEdge()))
                .reversed()
                .reach(List.of(compartment))
                .stream()
                .filter(susceptible::contains)
                .findFirst();
    }

    /** Returns whether a flow brings new infections, by contact or at birth. Shedding into a reservoir does not. */
    public boolean infects(Flow flow) {
        return isInfected(flow.to())
                && !isInfected(flow.from())
                && flow.sources().stream()
                        .anyMatch(source -> isInfected(source)
                                && (flow.kind() != Flow.Kind.INFLOW
                                        || populations.flowComponentOf(source).contains(flow.to())));
    }

    /** Contacts who are set aside and return uninfected, as in quarantine, are not infected. */
    private boolean isSetAside(String compartment) {
        return !isInfected(compartment)
                && diagram.flows().stream()
                        .filter(flow ->
                                flow.to().equals(compartment) && !flow.sources().isEmpty())
                        .anyMatch(flow -> diagram.flows(Flow.Kind.PER_PERSON)
                                .anyMatch(back -> back.from().equals(compartment)
                                        && back.to().equals(flow.from())));
    }

    /** Selects the infections of people, also of those who are isolated before they can pass it on. */
    Predicate<Flow> infectingPeople() {
        Predicate<Flow> isolated = flow -> flow.kind() == Flow.Kind.INFECTION
                || (susceptible.contains(flow.from())
                        && !afterInfection.contains(flow.to())
                        && flow.sources().stream().anyMatch(this::isInfected)
                        && diagram.flows().stream()
                                .anyMatch(next -> next.from().equals(flow.to()) && followsInfection(next.to())));
        return flow -> people.contains(flow.to())
                && (infects(flow)
                        || fromElsewhere(flow)
                        || (!isInfected(flow.to()) && isolated.test(flow) && !isSetAside(flow.to())));
    }

    /**
     * Returns whether a flow infects with no help from the infected of its own kind: from abroad, or among hosts who pass nothing on.
     * Those are infected by what infects others, or else on leaving their first compartment, and the way leads to the cases.
     */
    private boolean fromElsewhere(Flow flow) {
        if (flow.crossesEdge() || isInfected(flow.from())) {
            return false;
        }
        Set<String> flowComponent = populations.flowComponentOf(flow.from());
        if (flowComponent.stream().anyMatch(this::isInfected)) {
            return susceptible.contains(flow.from()) && isInfected(flow.to());
        }
        return (flow.sources().stream().anyMatch(this::isInfected)
                        || flow.from().equals(flowComponent.iterator().next()))
                && diagram.cases().stream().anyMatch(progress.reach(List.of(flow.to()))::contains);
    }

    /**
     * People are those among whom the cases are, and the location's own population. Within that, a set of compartments is a vector if
     * others alone infect it, and it has no place for the recovered.
     */
    private Set<String> findPeople() {
        Set<String> firsts = diagram.pools().stream().map(Diagram.Pool::first).collect(Collectors.toSet());
        Predicate<Set<String>> infectsItself = flowComponent -> contagious.stream()
                .anyMatch(flow -> flowComponent.contains(flow.from())
                        && flow.sources().stream().anyMatch(flowComponent::contains));
        return populations.flowComponents().stream()
                .filter(flowComponent -> diagram.cases().stream().anyMatch(flowComponent::contains)
                        || (populations.poolOf(flowComponent.iterator().next()).isMain()
                                && (flowComponent.stream()
                                                .anyMatch(name -> firsts.contains(name) || holdsRecovered(name))
                                        || infectsItself.test(flowComponent))))
                .flatMap(Set::stream)
                .collect(Collectors.toSet());
    }

    /** Dead vectors come from the susceptible too. */
    private boolean holdsRecovered(String compartment) {
        return !isInfected(compartment)
                && followsInfection(compartment)
                && diagram.flows().stream()
                        .noneMatch(flow -> flow.to().equals(compartment) && susceptible.contains(flow.from()));
    }

    /** Returns the compartment that a plain count of cases most likely enters. */
    String likeliestCases() {
        return Stream.of(
                        diagram.compartments().stream().filter("I"::equals),
                        contagious.stream()
                                .flatMap(flow -> flow.sources().stream())
                                .filter(source -> people.contains(source) && !susceptible.contains(source)),
                        contagious.stream().map(Flow::to),
                        diagram.flows().stream().map(Flow::to).filter(name -> !name.equals(Flow.OUTSIDE)),
                        diagram.compartments().stream())
                .flatMap(names -> names)
                .findFirst()
                .orElseThrow();
    }

    /**
     * Returns a flow's rate with each infected compartment as its only source. There that compartment is named with {@link
     * #SOURCE}, while it keeps its usual name wherever it merely scales the flow.
     */
    public Map<String, Formula> bySource(Flow flow) {
        Map<String, Formula> parts = new LinkedHashMap<>();
        if (flow.kind() == Flow.Kind.INFECTION) {
            flow.terms().stream()
                    .filter(term -> isInfected(term.source()))
                    .forEach(term -> parts.merge(
                            term.source(),
                            term.rate()
                                    .times(Formula.named(SOURCE + term.source()))
                                    .dividedBy(populations.divisor(flow, term)),
                            Formula::plus));
        } else {
            Formula marked = Algebra.replaceSizes(
                    flow.rate(),
                    (name, drives) -> drives && isInfected(name) ? Formula.named(SOURCE + name) : Formula.size(name));
            flow.sources().stream()
                    .filter(this::isInfected)
                    .forEach(source -> parts.put(source, withOnly(marked, SOURCE + source)));
        }
        return parts;
    }

    /** Sets all sources but one to zero, and drops the terms that vanish with them. */
    private static Formula withOnly(Formula node, String source) {
        if (node.operands().isEmpty()) {
            return node.name().startsWith(SOURCE) && !node.name().equals(source) ? Formula.ZERO : node;
        }
        Formula left = withOnly(node.left(), source);
        if (node.operands().size() == 1) {
            return Formula.of(node.operation(), left);
        }
        boolean leftIsZero = left.equals(Formula.ZERO);
        if (leftIsZero && (node.operation() == Operation.TIMES || node.operation() == Operation.DIVIDE)) {
            return left;
        }
        Formula right = withOnly(node.right(), source);
        if (node.operation() == Operation.PLUS && (leftIsZero || right.equals(Formula.ZERO))) {
            return leftIsZero ? right : left;
        }
        return Formula.of(node.operation(), left, right);
    }

    /**
     * Returns the flows that shape the population where there is no infection. Without births, a flow that drains the
     * susceptible for good is a campaign that has not begun, and so is any constant outflow.
     */
    public Diagram withoutInfection() {
        List<Flow> healthy = diagram.flows().stream()
                .filter(flow -> flow.kind() != Flow.Kind.INFECTION
                        && flow.kind() != Flow.Kind.CONSTANT
                        && !isInfected(flow.from())
                        && !isInfected(flow.to()))
                .toList();
        DirectedGraph links = DirectedGraph.along(healthy.stream().filter(flow -> !flow.crossesEdge()));
        Set<String> renewed = healthy.stream()
                .filter(flow -> flow.kind() == Flow.Kind.INFLOW)
                .flatMap(flow -> populations.flowComponentOf(flow.to()).stream())
                .collect(Collectors.toSet());
        return new Diagram(
                diagram.pools(),
                healthy.stream()
                        .filter(flow -> {
                            Set<String> ahead = links.reach(List.of(flow.to()));
                            return flow.kind() == Flow.Kind.INFLOW
                                    || renewed.contains(flow.from())
                                    || ahead.contains(flow.from())
                                    || (!susceptible.contains(flow.from())
                                            && ahead.stream().anyMatch(susceptible::contains));
                        })
                        .filter(flow ->
                                populations.holdsMembers(flow.kind() == Flow.Kind.INFLOW ? flow.to() : flow.from()))
                        .toList(),
                diagram.cases(),
                diagram.infected());
    }
}
