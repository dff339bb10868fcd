package dev.epitide.compartmental;

import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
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
    private static final Parameter UNDECLARED = new Parameter.Fitted(0, 3, false);

    record Observed(List<String> compartments, double weight) {}

    private final Diagram diagram;
    private final Map<String, Parameter> parameters;
    private final Map<String, Rate> starts;
    private final Map<String, Observed> observed;

    CompartmentalModel(
            Diagram diagram,
            Map<String, Parameter> parameters,
            Map<String, Rate> starts,
            Map<String, Observed> observed) {
        this.diagram = diagram;
        this.parameters = new LinkedHashMap<>(parameters);
        this.starts = new LinkedHashMap<>(starts);
        this.observed = new LinkedHashMap<>(observed);
    }

    /** Starts a definition. The first compartment holds everyone who starts in no other. */
    public static Builder builder(String... compartments) {
        if (compartments.length < 2 || Arrays.stream(compartments).distinct().count() != compartments.length) {
            throw new InputException("The compartments are " + Arrays.toString(compartments)
                    + ". Give at least two, each with its own name.");
        }
        return new CompartmentalModel(
                        new Diagram(List.of(new Diagram.Pool(List.of(compartments), 1)), List.of(), List.of()),
                        Map.of(),
                        Map.of(),
                        Map.of())
                .toBuilder();
    }

    /** Starts a definition from this one, to change it. */
    public Builder toBuilder() {
        return new Builder(this);
    }

    /** Returns the names of the compartments. */
    public List<String> compartments() {
        return diagram.compartments();
    }

    /** Returns the names of the parameters. */
    public List<String> parameters() {
        return List.copyOf(parameters.keySet());
    }

    /**
     * Returns a copy of the model for each group, with infection between them. The parameters are shared. Compartment
     * I of group "young" is named {@code I[young]}, and plain {@code I} stands for its sum over the groups.
     */
    public CompartmentalModel over(Groups groups) {
        return groups.expand(this);
    }

    /**
     * Returns R0 on day 0: the spectral radius of the next-generation matrix when everyone is in the first compartment.
     *
     * @throws InputException if a parameter is still to be fitted
     */
    public double basicReproductionNumber() {
        return new NextGeneration(this).basic(Course.fixed(this, 1e6, LocalDate.EPOCH, Map.of()), 0)[0];
    }

    /**
     * Solves the equations for a number of days after a date. Compartments with no stated start are empty.
     *
     * @throws InputException if a parameter is still to be fitted
     */
    public Trajectory simulate(double population, LocalDate start, int days) {
        Course course = Course.fixed(this, population, start, starts);
        return Accuracy.converged(this, course, Trajectory.requireDays(days));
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
        Gillespie simulator = new Gillespie(this, Course.fixed(this, population, start, starts));
        return Execution.serial()
                .map(
                        "Simulating",
                        runs,
                        run -> simulator.run(
                                Trajectory.requireDays(days), new SeededRandom(SeededRandom.seed(seed, run))));
    }

    Diagram diagram() {
        return diagram;
    }

    Map<String, Parameter> rules() {
        return Collections.unmodifiableMap(parameters);
    }

    Map<String, Rate> starts() {
        return Collections.unmodifiableMap(starts);
    }

    Map<String, Observed> observed() {
        return Collections.unmodifiableMap(observed);
    }

    /** Collects a definition. A parameter about which nothing is said is fitted between 0 and 3. */
    public static final class Builder {
        private final Diagram shape;
        private final List<Flow> flows;
        private final Map<String, Parameter> parameters;
        private final Map<String, Rate> starts;
        private final Map<String, Observed> observed;
        private List<String> cases;

        private Builder(CompartmentalModel model) {
            shape = model.diagram;
            flows = new ArrayList<>(shape.flows());
            cases = shape.cases();
            parameters = new LinkedHashMap<>(model.parameters);
            starts = new LinkedHashMap<>(model.starts);
            observed = new LinkedHashMap<>(model.observed);
        }

        /** Adds a flow of {@code rate * from} people a day. */
        public Builder flow(String from, String to, Rate rate) {
            return add(Flow.Kind.PER_PERSON, from, to, List.of(new Flow.Term(rate, from)));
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
            Arrays.stream(sources).forEach(source -> terms.add(new Flow.Term(rate, known(source))));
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
            return add(Flow.Kind.CONSTANT, from, to, List.of(new Flow.Term(peoplePerDay, from)));
        }

        private Builder add(Flow.Kind kind, String from, String to, List<Flow.Term> terms) {
            if (known(from).equals(known(to))) {
                throw new InputException("A flow leads from " + from + " to itself. Name two compartments.");
            }
            if (terms.stream().flatMap(term -> term.rate().names()).anyMatch(name -> name.startsWith(Rate.START))) {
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
            if (values.length == 0 || !Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value))) {
                throw new InputException(parameter + " cannot be " + Arrays.toString(values)
                        + ". Give finite values that are not negative.");
            }
            parameters.put(
                    parameter, new Parameter.Fixed(Arrays.stream(values).boxed().toList()));
            return this;
        }

        /** Has a parameter fitted within bounds, with one value for all stages. */
        public Builder fit(String parameter, double lower, double upper) {
            return fitted(parameter, lower, upper, false);
        }

        /** Has a parameter fitted within bounds, with its own value in each stage. */
        public Builder fitEachStage(String parameter, double lower, double upper) {
            return fitted(parameter, lower, upper, true);
        }

        private Builder fitted(String parameter, double lower, double upper, boolean eachStage) {
            if (!(lower >= 0 && upper > lower && Double.isFinite(upper))) {
                throw new InputException("The bounds of " + parameter + " are " + lower + " and " + upper
                        + ". Give finite bounds with 0 <= lower < upper.");
            }
            parameters.put(parameter, new Parameter.Fitted(lower, upper, eachStage));
            return this;
        }

        /**
         * Makes a parameter a function of the days since the first date of the data. For a function with fitted
         * parameters of its own, build the rate from {@link Rate#time()}.
         */
        public Builder vary(String parameter, DoubleUnaryOperator ofDay) {
            parameters.put(parameter, new Parameter.Varying(ofDay));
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
            starts.put(known(compartment), people);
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
            observed.put(series, new Observed(resolve(compartments), weight));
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
            Map<String, Parameter> used = new LinkedHashMap<>();
            Stream.concat(
                            flows.stream()
                                    .flatMap(flow -> flow.terms().stream())
                                    .map(Flow.Term::rate),
                            starts.values().stream())
                    .flatMap(Rate::names)
                    .forEach(name -> {
                        if (name.startsWith(Rate.START)) {
                            known(name.substring(Rate.START.length()));
                        } else if (!name.startsWith("$")) {
                            used.putIfAbsent(name, parameters.getOrDefault(name, UNDECLARED));
                        }
                    });
            for (String name : parameters.keySet()) {
                if (!used.containsKey(name)) {
                    throw new InputException(Phrases.unknown("parameter", name, used.keySet()));
                }
            }
            return new CompartmentalModel(
                    new Diagram(shape.pools(), List.copyOf(flows), cases.isEmpty() ? List.of(defaultCases()) : cases),
                    used,
                    starts,
                    observed);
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
