package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A definition in the making, which checks each statement as it comes. The builder and the reader of texts both write to it. */
public final class DefinitionBuilder {
    private static final ParameterRule UNDECLARED = ParameterRule.fitted("", 0, 3, false);

    /** Contact rates seldom change by less than 2% in a week, or by more than half. */
    private static final ParameterRule VOLATILITY =
            ParameterRule.believed(new PriorDistribution(PriorDistribution.Family.LOGNORMAL, 0.1, 0.8), 0, 2);

    private final List<Diagram.Pool> pools;
    private final List<Flow> flows;
    private final Map<String, ParameterRule> parameters;
    private final Map<String, Formula> starts;
    private final Map<String, ObservationRule> observed;
    private final Map<String, Integer> stages;
    private final Set<String> drifting;
    private List<String> cases;
    private List<String> infected;

    public DefinitionBuilder(ModelDefinition model) {
        pools = new ArrayList<>(model.diagram().pools());
        flows = new ArrayList<>(model.diagram().flows());
        cases = model.diagram().cases();
        infected = model.diagram().infected();
        parameters = new LinkedHashMap<>(model.rules());
        starts = new LinkedHashMap<>(model.starts());
        observed = new LinkedHashMap<>(model.observed());
        stages = new HashMap<>(model.stages());
        drifting = new LinkedHashSet<>(model.drifting());
    }

    public static DefinitionBuilder of(List<String> compartments) {
        if (compartments.size() < 2
                || Set.copyOf(compartments).size() != compartments.size()
                || compartments.contains(Flow.OUTSIDE)) {
            throw new InputException(
                    "The compartments are " + compartments + ". Give at least two, each with its own name.");
        }
        return new DefinitionBuilder(new ModelDefinition(
                new Diagram(
                        List.of(new Diagram.Pool("", "", compartments, Formula.population(), 1)),
                        List.of(),
                        List.of(),
                        List.of()),
                Map.of(),
                Map.of(),
                Map.of(),
                Map.of(),
                List.of()));
    }

    public Diagram diagram() {
        return new Diagram(List.copyOf(pools), List.copyOf(flows), cases, infected);
    }

    public void population(String name, Formula size, List<String> compartments) {
        List<String> all = Stream.concat(diagram().compartments().stream(), compartments.stream())
                .toList();
        if (name.isBlank()
                || pools.stream().anyMatch(pool -> pool.population().equals(name))
                || compartments.isEmpty()
                || compartments.contains(Flow.OUTSIDE)
                || Set.copyOf(all).size() != all.size()) {
            throw new InputException("The population \"" + name + "\" has the compartments " + compartments
                    + ". Give it a name and at least one compartment that no other has.");
        }
        if (size.reads(Formula.SIZE) || size.reads(Formula.START)) {
            throw new InputException("The size of " + name
                    + " reads a compartment. Give a number, or a multiple of the main population.");
        }
        pools.add(new Diagram.Pool(name, "", compartments, size, 1));
    }

    /** Adds a flow that is no infection by the usual rule. Its compartments must be known, or outside. */
    public void flow(Flow.Kind kind, String from, String to, Formula rate) {
        if (kind == Flow.Kind.CONSTANT
                && flows.stream()
                        .anyMatch(flow -> flow.kind() == kind && flow.from().equals(from))) {
            throw new InputException(from + " has a constant outflow already. Add the two into one.");
        }
        add(Flow.of(kind, from, to, summed(rate)));
    }

    public void infection(String from, String to, Formula rate, List<String> sources) {
        if (sources.isEmpty()) {
            throw new InputException(
                    "The infection from " + from + " to " + to + " has no source. Name the infectious compartments.");
        }
        List<Flow.Term> terms = new ArrayList<>();
        Predicate<Flow> same = flow -> flow.kind() == Flow.Kind.INFECTION
                && flow.from().equals(from)
                && flow.to().equals(to);
        flows.stream().filter(same).forEach(flow -> terms.addAll(flow.terms()));
        sources.forEach(source -> terms.add(new Flow.Term(summed(rate), known(source))));
        flows.removeIf(same);
        add(new Flow(Flow.Kind.INFECTION, from, to, List.copyOf(terms)));
    }

    private void add(Flow flow) {
        if (flow.from().equals(flow.to())) {
            throw new InputException("A flow leads from " + flow.from() + " to itself. Name two compartments.");
        }
        if (flow.terms().stream().anyMatch(term -> term.rate().reads(Formula.START))) {
            throw new InputException("The " + flow.label() + " uses a starting size. Use those in start() alone.");
        }
        flows.add(flow);
    }

    /** In a model with groups, the plain name of a compartment stands for its sum over them. */
    private Formula summed(Formula formula) {
        return formula.replace(
                Formula.SIZE,
                name -> Formula.sum(diagram().resolve(name).stream().map(Formula::size)));
    }

    /** Returns the name of a compartment, and refuses any other. */
    public String known(String compartment) {
        if (pools.stream().noneMatch(pool -> pool.compartments().contains(compartment))) {
            throw InputException.unknown("compartment", compartment, diagram().compartments());
        }
        return compartment;
    }

    public void erlang(String compartment, int count) {
        diagram().resolve(compartment).forEach(name -> {
            requireNotFirst(name, "List a compartment without stages first.");
            stages.put(name, ErlangStages.requireCount(count));
        });
    }

    private void requireNotFirst(String compartment, String remedy) {
        if (pools.stream().anyMatch(pool -> pool.first().equals(compartment))) {
            throw new InputException(compartment + " holds everyone who starts nowhere else. " + remedy);
        }
    }

    public void rule(String parameter, ParameterRule rule) {
        parameters.put(parameter, rule);
    }

    /** Lets a parameter drift. What has been said of its {@link DriftTerm}s stands, but for the inertia. */
    public void drift(String parameter, double inertia) {
        drifting.add(parameter);
        parameters.putIfAbsent(DriftTerm.VOLATILITY.of(parameter), VOLATILITY);
        parameters.putIfAbsent(DriftTerm.REVERSION.of(parameter), ParameterRule.fixed(parameter, 0));
        parameters.put(DriftTerm.INERTIA.of(parameter), ParameterRule.fixed(parameter, inertia));
    }

    public void start(String compartment, Formula people) {
        requireNotFirst(compartment, "State the other compartments' starts.");
        if (people.operation() == Operation.CONSTANT && people.constant() < 0) {
            throw new InputException(
                    compartment + " cannot start with " + people.constant() + " people. Give 0 or more.");
        }
        Formula stated = summed(people).atStart();
        stated.after(Formula.START).forEach(this::known);
        starts.put(known(compartment), stated);
    }

    /** Names the compartments of the cases and, if the reading says any more, how the target is read from them. */
    public void cases(ObservationRule reading) {
        cases = resolve(reading.compartments());
        observed.remove(ObservationRule.TARGET);
        if (!reading.equals(ObservationRule.of(reading.compartments(), Optional.empty()))) {
            observe(ObservationRule.TARGET, reading);
        }
    }

    public void infected(List<String> compartments) {
        infected = resolve(compartments);
        infected.forEach(name -> requireNotFirst(name, "Name only the infected, and list the susceptible first."));
    }

    public void observe(String series, ObservationRule reading) {
        observed.put(series, reading.from(resolve(reading.compartments())));
    }

    private List<String> resolve(List<String> compartments) {
        if (compartments.isEmpty()) {
            throw new InputException("No compartment is named. Name at least one.");
        }
        return compartments.stream()
                .flatMap(name -> diagram().resolve(name).stream())
                .distinct()
                .toList();
    }

    /** Returns the definition, and lets it pass that something was said of a parameter that nothing uses. */
    public ModelDefinition loosely() {
        if (flows.isEmpty()) {
            throw new InputException("The model has no flows. Add at least one.");
        }
        Diagram diagram = new Diagram(
                List.copyOf(pools),
                List.copyOf(flows),
                cases.isEmpty() ? List.of(new Transmission(diagram()).likeliestCases()) : cases,
                infected);
        ModelDefinition model = new ModelDefinition(diagram, Map.of(), starts, observed, stages, List.copyOf(drifting));
        Map<String, ParameterRule> used = new LinkedHashMap<>();
        model.usedParameters().forEach(name -> used.put(name, parameters.getOrDefault(name, UNDECLARED)));
        return model.withRules(used);
    }

    public ModelDefinition build() {
        ModelDefinition model = loosely();
        for (String name :
                Stream.concat(drifting.stream(), parameters.keySet().stream()).toList()) {
            if (!model.rules().containsKey(name)) {
                throw InputException.unknown("parameter", name, model.parameters());
            }
        }
        model.rules().forEach(model::requireSign);
        ErlangStages.expand(model); // What cannot be split is refused now, and not in a fit.
        return model;
    }
}
