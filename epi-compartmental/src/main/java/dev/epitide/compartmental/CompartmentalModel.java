package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.DefinitionBuilder;
import dev.epitide.compartmental.internal.definition.DriftTerm;
import dev.epitide.compartmental.internal.definition.ErlangStages;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ObservationRule;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.simulation.GillespieSimulator;
import dev.epitide.compartmental.internal.solver.NextGenerationMatrix;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.StepSizeControl;
import dev.epitide.compartmental.internal.text.ModelText;
import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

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
 * <p>People are conserved but for inflows and outflows. Rates are per day on any calendar. A parameter may be negative, and a
 * flow's rate may not.
 *
 * @since 0.1.0
 */
public final class CompartmentalModel {
    private static final int LARGEST_FILE = 1 << 20;

    final ModelDefinition definition;

    /** What it was read from, if it has not been changed since. */
    final Optional<String> text;

    CompartmentalModel(ModelDefinition definition) {
        this(definition, Optional.empty());
    }

    private CompartmentalModel(ModelDefinition definition, Optional<String> text) {
        this.definition = definition;
        this.text = text;
    }

    /** Starts a definition. The first compartment holds everyone who starts in no other. */
    public static Builder builder(String... compartments) {
        return new Builder(DefinitionBuilder.of(List.of(compartments)));
    }

    /**
     * Reads a model in the language of the manual's page on compartmental models. Unlike one from a builder, it can be rebuilt from
     * a model file or on Spark.
     *
     * <pre>
     * compartments S I R
     * S -&gt; I: beta * S * I / N
     * I -&gt; R: gamma * I
     * beta in 0..3
     * gamma = 1/5
     * </pre>
     *
     * @throws InputException that names the line, if there is a slip in it
     */
    public static CompartmentalModel parse(String text) {
        return parse(text, "The model");
    }

    private static CompartmentalModel parse(String text, String source) {
        return new CompartmentalModel(ModelText.parse(text, source, CompartmentalSettings.NAMES), Optional.of(text));
    }

    /**
     * Reads a model from a file of UTF-8 text; see {@link #parse}.
     *
     * @throws InputException if the file cannot be read, or there is a slip in it
     */
    public static CompartmentalModel read(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST_FILE + 1);
            String text = new String(bytes, StandardCharsets.UTF_8);
            if (bytes.length > LARGEST_FILE || text.contains("\0") || text.startsWith("epitide-model")) {
                throw new InputException(
                        file
                                + " is not the text of a model. Give a file of UTF-8 text, under 1 MB, that begins like: compartments S I R");
            }
            return parse(text, file.toString());
        } catch (IOException e) {
            throw new InputException(file + " cannot be read. Check its name, and that you may read it.", e);
        }
    }

    /** Starts a definition from this one, to change it. */
    public Builder toBuilder() {
        return new Builder(new DefinitionBuilder(definition));
    }

    /** Returns the names of the compartments. */
    public List<String> compartments() {
        return definition.compartments();
    }

    /** Returns the names of the parameters. */
    public List<String> parameters() {
        return definition.parameters();
    }

    /** Returns the series that the data must have for an {@link Observation}, each with what it holds, in the order in which they were stated. */
    public Map<String, Measure> series() {
        Map<String, Measure> series = new LinkedHashMap<>();
        definition
                .observed()
                .forEach((name, reading) -> reading.measure().ifPresent(measure -> series.put(name, measure)));
        series.remove(ObservationRule.TARGET);
        return Collections.unmodifiableMap(series);
    }

    /** Returns the covariates that the data must have. */
    public List<String> covariates() {
        return definition.covariates();
    }

    /**
     * Returns a copy of the model for each group, with infection between them. The parameters are shared. Compartment
     * I of group "young" is named {@code I[young]}, and plain {@code I} stands for its sum over the groups. Stated numbers of
     * people, such as starts and births, are shared out by the groups' sizes.
     */
    public CompartmentalModel over(Groups groups) {
        return over(groups, new String[0]);
    }

    /**
     * Does the same, and gives each group its own copy of some parameters, named like {@code gamma[young]}. That of an infection
     * belongs to the group that is infected.
     */
    public CompartmentalModel over(Groups groups, String... ownParameters) {
        return new CompartmentalModel(groups.mixing.expand(definition, List.of(ownParameters)));
    }

    /**
     * Returns R0 for a model in which it does not depend on the size of the population; see {@link #basicReproductionNumber(double)}.
     *
     * @throws InputException if a parameter is still to be fitted, or R0 does depend on it
     */
    public double basicReproductionNumber() {
        return new NextGenerationMatrix(ErlangStages.expand(definition)).basicAtAnySize();
    }

    /**
     * Returns R0 with the rates of day 0: the spectral radius of the next-generation matrix at the disease-free state. That is the
     * stated start with its infected made susceptible again, once births, deaths, ageing, vaccination and waning have come to balance.
     * It is {@code NaN} if the infectious stay so for ever.
     *
     * @throws InputException if a parameter is still to be fitted
     */
    public double basicReproductionNumber(double population) {
        ModelDefinition solved = ErlangStages.expand(definition);
        return new NextGenerationMatrix(solved).basic(SolverInputs.fixed(solved, population, LocalDate.EPOCH), 0)[0];
    }

    /**
     * Solves the equations for a number of days after a date. Compartments with no stated start are empty.
     *
     * @throws InputException if a parameter is still to be fitted, or a flow's rate turns negative
     */
    public Trajectory simulate(double population, LocalDate start, int days) {
        ModelDefinition solved = ErlangStages.expand(definition);
        SolverInputs inputs = SolverInputs.fixed(solved, population, start);
        return new Trajectory(
                solved.diagram(), start, StepSizeControl.converged(solved, inputs, Trajectory.requireDays(days)));
    }

    /**
     * Simulates whole people, event by event, as small outbreaks need; where events are many it leaps over short
     * intervals. Starting sizes are rounded.
     *
     * @throws InputException if a parameter is still to be fitted, or a flow's rate turns negative
     */
    public List<Trajectory> simulateStochastic(double population, LocalDate start, int days, int runs, long seed) {
        if (runs < 1) {
            throw new InputException("The number of runs is " + runs + ". Give 1 or more.");
        }
        ModelDefinition solved = ErlangStages.expand(definition);
        GillespieSimulator simulator = new GillespieSimulator(solved, SolverInputs.fixed(solved, population, start));
        return Execution.serial()
                .map(
                        "Simulating",
                        runs,
                        run -> new Trajectory(
                                solved.diagram(),
                                start,
                                simulator.run(
                                        Trajectory.requireDays(days), new SeededRandom(SeededRandom.seed(seed, run)))));
    }

    /** Collects a definition. A parameter about which nothing is said is fitted between 0 and 3. */
    public static final class Builder {
        private final DefinitionBuilder draft;

        private Builder(DefinitionBuilder draft) {
            this.draft = draft;
        }

        /**
         * Adds a further population, such as mosquitoes, beside the location's own. Its first compartment holds all of it that starts in
         * no other.
         *
         * @param size its starting size, such as {@code Rate.population().times(2)}
         */
        public Builder population(String name, Rate size, String... compartments) {
            draft.population(name, size.formula, List.of(compartments));
            return this;
        }

        /** Adds a flow of {@code rate * from} people a day. A rate that rises with infectious compartments makes it an infection. */
        public Builder flow(String from, String to, Rate rate) {
            draft.flow(Flow.Kind.PER_PERSON, draft.known(from), draft.known(to), rate.formula);
            return this;
        }

        /**
         * Adds a flow of {@code rate * from * (sum of the sources) / population} people a day. Call it again for
         * sources that infect at another rate. The population is the source's or, if either side is, the location's own.
         */
        public Builder infection(String from, String to, Rate rate, String... sources) {
            draft.infection(draft.known(from), draft.known(to), rate.formula, List.of(sources));
            return this;
        }

        /** Adds a flow of a number of people a day that stops when {@code from} is empty. A compartment can have one. */
        public Builder constantOutflow(String from, String to, Rate peoplePerDay) {
            draft.flow(Flow.Kind.CONSTANT, draft.known(from), draft.known(to), peoplePerDay.formula);
            return this;
        }

        /** Adds a number of people a day from outside the model, such as births or imported cases. */
        public Builder inflow(String to, Rate peoplePerDay) {
            draft.flow(Flow.Kind.INFLOW, Flow.OUTSIDE, draft.known(to), peoplePerDay.formula);
            return this;
        }

        /** Adds a flow of {@code rate * from} people a day out of the model, such as deaths from other causes. */
        public Builder outflow(String from, Rate rate) {
            draft.flow(Flow.Kind.PER_PERSON, draft.known(from), Flow.OUTSIDE, rate.formula);
            return this;
        }

        /**
         * Makes the stay in a compartment Erlang-distributed, with the same mean and from 1 to 50 stages. It keeps its name, and its start is spread
         * over the stages. Infections
         * act at every stage, and so do outflows unless they are its only way out.
         */
        public Builder erlang(String compartment, int stages) {
            draft.erlang(compartment, stages);
            return this;
        }

        /**
         * Names the compartments of the next-generation matrix: all who are or will become infectious, vectors and germs too. By default
         * they follow from the flows, where a habit that is passed on looks like an infection.
         */
        public Builder infected(String... compartments) {
            draft.infected(List.of(compartments));
            return this;
        }

        /** Fixes a parameter at one value, or at one value for each stage. */
        public Builder fix(String parameter, double... values) {
            draft.rule(parameter, ParameterRule.fixed(parameter, values));
            return this;
        }

        /** Has a parameter fitted within bounds, with one value for all stages. */
        public Builder fit(String parameter, double lower, double upper) {
            draft.rule(parameter, ParameterRule.fitted(parameter, lower, upper, false));
            return this;
        }

        /** Has a parameter fitted under a prior, with one value for all stages. */
        public Builder fit(String parameter, Prior prior) {
            draft.rule(parameter, prior.rule);
            return this;
        }

        /** Has a parameter fitted within bounds, with its own value in each stage. */
        public Builder fitEachStage(String parameter, double lower, double upper) {
            draft.rule(parameter, ParameterRule.fitted(parameter, lower, upper, true));
            return this;
        }

        /** Has a parameter fitted under a prior, with its own value in each stage. */
        public Builder fitEachStage(String parameter, Prior prior) {
            draft.rule(parameter, prior.rule.inStages(true));
            return this;
        }

        /**
         * Makes a parameter a function of {@link Rate#time()}. For a function with fitted parameters of its own, build the rate from
         * that.
         */
        public Builder vary(String parameter, DoubleUnaryOperator ofDay) {
            draft.rule(parameter, new ParameterRule.Varying(ofDay));
            return this;
        }

        /**
         * Has a parameter take the values of each location's covariate of a name, and its last value in a forecast. To simulate the
         * model, or where the future is known, use {@link #vary} instead.
         */
        public Builder covariate(String parameter, String covariate) {
            draft.rule(parameter, new ParameterRule.Covariate(covariate));
            return this;
        }

        /**
         * Lets the logarithm of a fixed or fitted parameter take a random walk, which is estimated from the data and goes on in the
         * forecast. For beta this adds the parameters {@code beta.volatility}, the walk's standard deviation after a week, which is
         * fitted; {@code beta.reversion}, the share of it that fades each day, which is 0; and {@code beta.inertia}, the days for
         * which it keeps its direction, which is 0.
         */
        public Builder drift(String parameter) {
            draft.drift(parameter, 0);
            return this;
        }

        /** Lets a parameter follow a smooth curve: a {@link #drift} with an inertia of 14 days. */
        public Builder driftSmoothly(String parameter) {
            draft.drift(parameter, DriftTerm.SMOOTH);
            return this;
        }

        /** States how many people start in a compartment. */
        public Builder start(String compartment, double people) {
            return start(compartment, Rate.constant(people));
        }

        /**
         * States a starting size as a formula. In a fit, a compartment with no stated start begins at its first
         * observation; if it has none, it is fitted when it holds infected people and empty otherwise.
         */
        public Builder start(String compartment, Rate people) {
            draft.start(compartment, people.formula);
            return this;
        }

        /**
         * Names the compartments that reported cases are in, by default I or else the first source of infection among people. A
         * target of new counts or totals counts their entrants, and a level is their sum.
         */
        public Builder cases(String... compartments) {
            draft.cases(ObservationRule.of(List.of(compartments), Optional.empty()));
            return this;
        }

        /** Names those compartments, and says how the target arises from them, whatever its name is. */
        public Builder cases(Observation observation) {
            draft.cases(observation.reading);
            return this;
        }

        /**
         * Has a series fitted to the sum of compartments, or to their entrants, with a weight in the loss. A location that lacks it
         * is refused. A series that is named like a compartment is fitted to it anyway, with weight 1.
         */
        public Builder observe(String series, double weight, String... compartments) {
            draft.observe(
                    series,
                    ObservationRule.of(List.of(compartments), Optional.empty()).withWeight(weight));
            return this;
        }

        /** Has a series fitted with its own reporting share, delay and noise. A location that lacks it is refused. */
        public Builder observe(String series, Observation observation) {
            draft.observe(series, observation.reading);
            return this;
        }

        /** A preset takes whichever of its series there are. */
        Builder observeIfPresent(String series, double weight, String compartment) {
            draft.observe(
                    series,
                    ObservationRule.of(List.of(compartment), Optional.empty())
                            .withWeight(weight)
                            .asOptional());
            return this;
        }

        /**
         * Returns the model.
         *
         * @throws InputException if it has no flows, or if something is said of a parameter that nothing uses
         */
        public CompartmentalModel build() {
            return new CompartmentalModel(draft.build());
        }
    }
}
