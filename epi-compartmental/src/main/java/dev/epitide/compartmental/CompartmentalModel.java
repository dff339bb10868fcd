package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.simulation.GillespieSimulator;
import dev.epitide.compartmental.internal.solver.NextGenerationMatrix;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.StepSizeControl;
import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The definition of a compartmental model. Immutable.
 *
 * <pre>{@code
 * CompartmentalModel seir = CompartmentalModel.builder("S", "E", "I", "R")
 *     .infection("S", "E", parameter("beta"), "I")
 *     .flow("E", "I", parameter("sigma"))
 *     .flow("I", "R", parameter("gamma"))
 *     .fix("sigma", 0.2)
 *     .build();
 * }</pre>
 *
 * <p>Every flow leads from one compartment to another, so people are conserved. Rates are per day on any calendar.
 */
public final class CompartmentalModel {
    private static final ParameterRule UNDECLARED = new ParameterRule.Fitted(0, 3, false);

    final ModelDefinition definition;

    CompartmentalModel(ModelDefinition definition) {
        this.definition = definition;
    }

    /** Starts a definition. The first compartment holds everyone who starts in no other. */
    public static Builder builder(String... compartments) {
        if (compartments.length < 2 || Arrays.stream(compartments).distinct().count() != compartments.length) {
            throw new InputException("The compartments are " + Arrays.toString(compartments)
                    + ". Give at least two, each with its own name.");
        }
        return new Builder(new ModelDefinition(
                new Diagram(List.of(new Diagram.Pool(List.of(compartments), 1)), List.of(), List.of()),
                Map.of(),
                Map.of(),
                Map.of()));
    }

    /** Starts a definition from this one, to change it. */
    public Builder toBuilder() {
        return new Builder(definition);
    }

    /** Returns the names of the compartments. */
    public List<String> compartments() {
        return definition.compartments();
    }

    /** Returns the names of the parameters. */
    public List<String> parameters() {
        return definition.parameters();
    }

    /**
     * Returns a copy of the model for each group, with infection between them. The parameters are shared. Compartment
     * I of group "young" is named {@code I[young]}, and plain {@code I} stands for its sum over the groups.
     */
    public CompartmentalModel over(Groups groups) {
        return new CompartmentalModel(groups.mixing.expand(definition));
    }

    /**
     * Returns R0 on day 0: the spectral radius of the next-generation matrix when everyone is in the first compartment.
     *
     * @throws InputException if a parameter is still to be fitted
     */
    public double basicReproductionNumber() {
        return new NextGenerationMatrix(definition)
                .basic(SolverInputs.fixed(definition, 1e6, LocalDate.EPOCH, Map.of()), 0)[0];
    }

    /**
     * Solves the equations for a number of days after a date. Compartments with no stated start are empty.
     *
     * @throws InputException if a parameter is still to be fitted
     */
    public Trajectory simulate(double population, LocalDate start, int days) {
        SolverInputs inputs = SolverInputs.fixed(definition, population, start, definition.starts());
        return new Trajectory(
                definition.diagram(),
                start,
                StepSizeControl.converged(definition, inputs, Trajectory.requireDays(days)));
    }

    /**
     * Simulates whole people, event by event, as small outbreaks need; where events are many it leaps over short
     * intervals. Starting sizes are rounded.
     *
     * @throws InputException if a parameter is still to be fitted
     */
    public List<Trajectory> simulateStochastic(double population, LocalDate start, int days, int runs, long seed) {
        if (runs < 1) {
            throw new InputException("The number of runs is " + runs + ". Give 1 or more.");
        }
        GillespieSimulator simulator = new GillespieSimulator(
                definition, SolverInputs.fixed(definition, population, start, definition.starts()));
        return Execution.serial()
                .map(
                        "Simulating",
                        runs,
                        run -> new Trajectory(
                                definition.diagram(),
                                start,
                                simulator.run(
                                        Trajectory.requireDays(days), new SeededRandom(SeededRandom.seed(seed, run)))));
    }

    /** Collects a definition. A parameter about which nothing is said is fitted between 0 and 3. */
    public static final class Builder {
        private final Diagram shape;
        private final List<Flow> flows;
        private final Map<String, ParameterRule> parameters;
        private final Map<String, Formula> starts;
        private final Map<String, ModelDefinition.Observed> observed;
        private List<String> cases;

        private Builder(ModelDefinition model) {
            shape = model.diagram();
            flows = new ArrayList<>(shape.flows());
            cases = shape.cases();
            parameters = new LinkedHashMap<>(model.rules());
            starts = new LinkedHashMap<>(model.starts());
            observed = new LinkedHashMap<>(model.observed());
        }

        /** Adds a flow of {@code rate * from} people a day. */
        public Builder flow(String from, String to, Rate rate) {
            return add(Flow.Kind.PER_PERSON, from, to, List.of(new Flow.Term(rate.formula, from)));
        }

        /**
         * Adds a flow of {@code rate * from * (sum of the sources) / population} people a day. Call it again for
         * sources that infect at another rate.
         */
        public Builder infection(String from, String to, Rate rate, String... sources) {
            if (sources.length == 0) {
                throw new InputException("The infection from " + from + " to " + to
                        + " has no source. Name the infectious compartments.");
            }
            List<Flow.Term> terms = new ArrayList<>();
            Predicate<Flow> same = flow -> flow.kind() == Flow.Kind.INFECTION
                    && flow.from().equals(from)
                    && flow.to().equals(to);
            flows.stream().filter(same).forEach(flow -> terms.addAll(flow.terms()));
            Arrays.stream(sources).forEach(source -> terms.add(new Flow.Term(rate.formula, known(source))));
            flows.removeIf(same);
            return add(Flow.Kind.INFECTION, from, to, List.copyOf(terms));
        }

        /** Adds a flow of a number of people a day that stops when {@code from} is empty. A compartment can have one. */
        public Builder constantOutflow(String from, String to, Rate peoplePerDay) {
            if (flows.stream()
                    .anyMatch(flow ->
                            flow.kind() == Flow.Kind.CONSTANT && flow.from().equals(from))) {
                throw new InputException(from + " has a constant outflow already. Add the two into one.");
            }
            return add(Flow.Kind.CONSTANT, from, to, List.of(new Flow.Term(peoplePerDay.formula, from)));
        }

        private Builder add(Flow.Kind kind, String from, String to, List<Flow.Term> terms) {
            if (known(from).equals(known(to))) {
                throw new InputException("A flow leads from " + from + " to itself. Name two compartments.");
            }
            if (terms.stream().flatMap(term -> term.rate().names()).anyMatch(name -> name.startsWith(Formula.START))) {
                throw new InputException(
                        "The flow from " + from + " to " + to + " uses a starting size. Use those in start() alone.");
            }
            flows.add(new Flow(kind, from, to, terms));
            return this;
        }

        private String known(String compartment) {
            if (!shape.compartments().contains(compartment)) {
                throw new InputException(Phrases.unknown("compartment", compartment, shape.compartments()));
            }
            return compartment;
        }

        /** Fixes a parameter at one value, or at one value for each stage. */
        public Builder fix(String parameter, double... values) {
            parameters.put(parameter, ParameterRule.fixed(parameter, values));
            return this;
        }

        /** Has a parameter fitted within bounds, with one value for all stages. */
        public Builder fit(String parameter, double lower, double upper) {
            parameters.put(parameter, ParameterRule.fitted(parameter, lower, upper, false));
            return this;
        }

        /** Has a parameter fitted within bounds, with its own value in each stage. */
        public Builder fitEachStage(String parameter, double lower, double upper) {
            parameters.put(parameter, ParameterRule.fitted(parameter, lower, upper, true));
            return this;
        }

        /**
         * Makes a parameter a function of the days since the first date of the data. For a function with fitted
         * parameters of its own, build the rate from {@link Rate#time()}.
         */
        public Builder vary(String parameter, DoubleUnaryOperator ofDay) {
            parameters.put(parameter, new ParameterRule.Varying(ofDay));
            return this;
        }

        /** States how many people start in a compartment. */
        public Builder start(String compartment, double people) {
            if (!(people >= 0)) {
                throw new InputException(compartment + " cannot start with " + people + " people. Give 0 or more.");
            }
            return start(compartment, Rate.constant(people));
        }

        /**
         * States a starting size as a formula. In a fit, a compartment with no stated start begins at its first
         * observation; if it has none, it is fitted when it holds infected people and empty otherwise.
         */
        public Builder start(String compartment, Rate people) {
            if (shape.pools().stream()
                    .anyMatch(pool -> pool.compartments().get(0).equals(compartment))) {
                throw new InputException(
                        compartment + " holds everyone who starts nowhere else. State the other compartments' starts.");
            }
            starts.put(known(compartment), people.formula);
            return this;
        }

        /**
         * Names the compartments that reported cases are in, by default I or else the first source of infection. A target
         * of new counts or totals counts their entrants, and a level is their sum.
         */
        public Builder cases(String... compartments) {
            cases = resolve(compartments);
            return this;
        }

        /**
         * Has a series, if the data has it, fitted to the sum of compartments, with a weight in the loss. A series that
         * is named like a compartment is fitted to it anyway, with weight 1.
         */
        public Builder observe(String series, double weight, String... compartments) {
            if (!(weight > 0 && Double.isFinite(weight))) {
                throw new InputException("The weight of " + series + " is " + weight + ". Give a positive number.");
            }
            observed.put(series, new ModelDefinition.Observed(resolve(compartments), weight));
            return this;
        }

        private List<String> resolve(String... compartments) {
            if (compartments.length == 0) {
                throw new InputException("No compartment is named. Name at least one.");
            }
            return Arrays.stream(compartments)
                    .flatMap(name -> shape.resolve(name).stream())
                    .distinct()
                    .toList();
        }

        /**
         * Returns the model.
         *
         * @throws InputException if it has no flows, or if something is said of a parameter that nothing uses
         */
        public CompartmentalModel build() {
            if (flows.isEmpty()) {
                throw new InputException("The model has no flows. Add at least one.");
            }
            Map<String, ParameterRule> used = new LinkedHashMap<>();
            Stream.concat(
                            flows.stream()
                                    .flatMap(flow -> flow.terms().stream())
                                    .map(Flow.Term::rate),
                            starts.values().stream())
                    .flatMap(Formula::names)
                    .forEach(name -> {
                        if (name.startsWith(Formula.START)) {
                            known(name.substring(Formula.START.length()));
                        } else if (!name.startsWith("$")) {
                            used.putIfAbsent(name, parameters.getOrDefault(name, UNDECLARED));
                        }
                    });
            for (String name : parameters.keySet()) {
                if (!used.containsKey(name)) {
                    throw new InputException(Phrases.unknown("parameter", name, used.keySet()));
                }
            }
            return new CompartmentalModel(new ModelDefinition(
                    new Diagram(shape.pools(), List.copyOf(flows), cases.isEmpty() ? List.of(defaultCases()) : cases),
                    used,
                    starts,
                    observed));
        }

        private String defaultCases() {
            return shape.compartments().contains("I")
                    ? "I"
                    : flows.stream()
                            .filter(flow -> flow.kind() == Flow.Kind.INFECTION)
                            .map(flow -> flow.terms().get(0).source())
                            .findFirst()
                            .orElse(flows.get(0).to());
        }
    }
}
