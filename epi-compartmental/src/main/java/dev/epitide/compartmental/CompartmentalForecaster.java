package dev.epitide.compartmental;

import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.inference.LocationEstimator;
import dev.epitide.compartmental.internal.inference.ReportedShare;
import dev.epitide.compartmental.internal.observation.StagePlan;
import dev.epitide.compartmental.internal.simulation.PosteriorProjection;
import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.LocalForecaster;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fits a {@link CompartmentalModel} to each location, by particle swarm and a local polish. The solver's step is
 * chosen so that the fit agrees with an adaptive solver to 1e-4 of each compartment's peak, and there is a warning beyond 1e-3.
 *
 * <p>Each method that changes a setting throws {@link InputException} for a value outside its range. As text, every parameter
 * of the model is a setting too: {@code with("gamma", "0.1")} is {@link #withFixed}, and {@code with("beta", "0..2")} is {@link
 * #withBounds}.
 *
 * @since 0.1.0
 */
public final class CompartmentalForecaster extends LocalForecaster<CompartmentalFit> {
    /** How the compartments that are observed start. */
    public enum Start {
        /** Fitted for a lone series, and observed for several. */
        AUTO,
        /** At their first observed value. */
        OBSERVED,
        /** At a value that is fitted, near the first observed one. */
        FITTED
    }

    /** Which part of the data is fitted. */
    public enum Span {
        /** All of it. */
        ALL,
        /** The latest wave of a lone series, unless several stages are asked for. */
        WAVE
    }

    /** Without a population, the capacity is sought up to this multiple of the cases so far. */
    private static final double UNSEEN = 100;

    private final String name;
    private final String description;
    private final CompartmentalModel model;
    private final boolean needsPopulation;
    private final Map<String, Setting<ParameterRule>> parameters;

    private CompartmentalForecaster(
            String name,
            String description,
            CompartmentalModel model,
            boolean needsPopulation,
            Map<String, Setting<ParameterRule>> parameters,
            Settings settings) {
        super("compartmental", settings);
        this.name = name;
        this.description = description;
        this.model = model;
        this.needsPopulation = needsPopulation;
        this.parameters = parameters;
    }

    /**
     * Returns a forecaster for a model, under a name for leaderboards. Each location needs its population. Where a parameter drifts,
     * each try of the others costs a filter, so the default is one swarm of 24 particles, which moves 10 times.
     */
    public static CompartmentalForecaster of(String name, CompartmentalModel model) {
        return of(
                name,
                "A compartmental model of " + Phrases.list(model.compartments()) + ". Needs the population.",
                model,
                true);
    }

    static CompartmentalForecaster of(
            String name, String description, CompartmentalModel model, boolean needsPopulation) {
        Map<String, Setting<ParameterRule>> parameters = new LinkedHashMap<>();
        model.definition
                .rules()
                .forEach((parameter, own) -> parameters.put(
                        parameter,
                        CompartmentalSettings.forParameter(parameter, own, model.definition.needsPositive(parameter))));
        CompartmentalForecaster usual = new CompartmentalForecaster(
                name,
                description,
                model,
                needsPopulation,
                parameters,
                CompartmentalSettings.defaults(parameters.values()));
        return model.definition.drifting().isEmpty()
                ? usual
                : usual.withSwarms(1).withParticles(24).withIterations(10);
    }

    /** Returns the model, with the changes that settings have made to its parameters. */
    public CompartmentalModel model() {
        Map<String, ParameterRule> rules = new LinkedHashMap<>();
        parameters.forEach(
                (parameter, setting) -> rules.put(parameter, settings().get(setting)));
        return new CompartmentalModel(model.definition.withRules(rules));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    /** Returns the model's text, if it came from {@link CompartmentalModel#parse} or {@link CompartmentalModel#read}. */
    @Override
    public Optional<String> definition() {
        return model.text;
    }

    @Override
    public CompartmentalForecaster with(String setting, String value) {
        return with(settings().with(setting, value));
    }

    private CompartmentalForecaster with(Settings changed) {
        return new CompartmentalForecaster(name, description, model, needsPopulation, parameters, changed);
    }

    private <T> CompartmentalForecaster with(Setting<T> setting, T value) {
        return with(settings().withValue(setting, value));
    }

    @Override
    public CompartmentalForecaster withSeed(long seed) {
        return with(Setting.SEED, seed);
    }

    /**
     * Fixes a parameter at one value, or at one value for each stage.
     *
     * @throws InputException if the model has no such parameter, or a value is not finite, or is negative and a factor of a rate
     */
    public CompartmentalForecaster withFixed(String parameter, double... values) {
        return with(setting(parameter), ParameterRule.fixed(parameter, values));
    }

    /**
     * Has a parameter fitted within bounds. It has a value for each stage if the model gives it one.
     *
     * @throws InputException if the model has no such parameter, or unless {@code lower < upper} and both are finite
     */
    public CompartmentalForecaster withBounds(String parameter, double lower, double upper) {
        return withFit(parameter, ParameterRule.fitted(parameter, lower, upper, false));
    }

    /**
     * Has a parameter fitted under a prior. It has a value for each stage if the model gives it one.
     *
     * @throws InputException if the model has no such parameter
     */
    public CompartmentalForecaster withPrior(String parameter, Prior prior) {
        return withFit(parameter, prior.rule);
    }

    private CompartmentalForecaster withFit(String parameter, ParameterRule rule) {
        return with(
                setting(parameter),
                CompartmentalSettings.inPlaceOf(model.definition.rules().get(parameter), rule));
    }

    private Setting<ParameterRule> setting(String parameter) {
        Setting<ParameterRule> setting = parameters.get(parameter);
        if (setting == null) {
            throw InputException.unknown("parameter", parameter, parameters.keySet());
        }
        return setting;
    }

    /** Sets the loss. By default it is negative binomial for a lone series of counts or totals, and squares otherwise. */
    public CompartmentalForecaster withLoss(Loss loss) {
        return with(CompartmentalSettings.LOSS, Optional.of(loss));
    }

    /** States the share of the population that the data speaks for, above 0 and at most 1. It is 1 for a model of your own. */
    public CompartmentalForecaster withReporting(double share) {
        return with(CompartmentalSettings.REPORTING, new ReportedShare.Stated(share));
    }

    /** Has the share of the population that the data speaks for fitted. */
    public CompartmentalForecaster withFittedReporting() {
        return with(CompartmentalSettings.REPORTING, ReportedShare.Unstated.FIT);
    }

    /** Has that share fitted for a lone series, and taken as 1 for several, as the presets do. */
    public CompartmentalForecaster withAutomaticReporting() {
        return with(CompartmentalSettings.REPORTING, ReportedShare.Unstated.AUTO);
    }

    /**
     * Gives a fitted reporting share a prior, from the share of people who are infected in a typical year, up to 10: the data's cases a
     * year are about that share of those whom it speaks for. The default, 0, gives none.
     */
    public CompartmentalForecaster withAttackRate(double share) {
        return with(CompartmentalSettings.ATTACK_RATE, share);
    }

    /** Says how the observed compartments start. The default is {@link Start#AUTO}. */
    public CompartmentalForecaster withStart(Start start) {
        return with(CompartmentalSettings.START, start);
    }

    /** Sets the first dates of the second and later stages. */
    public CompartmentalForecaster withStages(LocalDate... firstDates) {
        return with(CompartmentalSettings.STAGES, StagePlan.ofDates(List.of(firstDates)));
    }

    /** Has so many stages found in the data, from 1 to 10. The default is 1. */
    public CompartmentalForecaster withStageCount(int stages) {
        return with(CompartmentalSettings.STAGES, StagePlan.ofCount(stages));
    }

    /** Has the stages found in the data, and their number too, up to 4. */
    public CompartmentalForecaster withAutomaticStages() {
        return with(CompartmentalSettings.STAGES, StagePlan.AUTOMATIC);
    }

    /** Says whether each stage is fitted by itself, from its own starting state, and not as one unbroken course. */
    public CompartmentalForecaster withRestart(boolean restart) {
        return with(CompartmentalSettings.RESTART, restart);
    }

    /** Chooses the data to fit. Presets fit the latest wave, and a model of your own all of it. */
    public CompartmentalForecaster withSpan(Span span) {
        return with(CompartmentalSettings.SPAN, span);
    }

    /** Fits only so many days at the end of the data, up to 100,000. The default, 0, is all of them. */
    public CompartmentalForecaster withLastDays(int days) {
        return with(CompartmentalSettings.LAST_DAYS, days);
    }

    /** Sets the size of each swarm, from 2 to 100,000. The default is 200. */
    public CompartmentalForecaster withParticles(int count) {
        return with(CompartmentalSettings.PARTICLES, count);
    }

    /** Sets the most moves of each swarm, from 0 to a million. The default is 200. */
    public CompartmentalForecaster withIterations(int moves) {
        return with(CompartmentalSettings.ITERATIONS, moves);
    }

    /** Stops a swarm after so many moves without progress, up to a million; 0 never does. The default is 20. */
    public CompartmentalForecaster withStall(int moves) {
        return with(CompartmentalSettings.STALL, moves);
    }

    /** Sets the independent swarms, of which the best counts, from 1 to 1,000. The default is 4. */
    public CompartmentalForecaster withSwarms(int count) {
        return with(CompartmentalSettings.SWARMS, count);
    }

    /** Says whether a local least-squares search follows each swarm, as it does by default. */
    public CompartmentalForecaster withPolish(boolean polish) {
        return with(CompartmentalSettings.POLISH, polish);
    }

    /**
     * Sets the most moves of the chains that draw the parameters, up to a million; 0 leaves their uncertainty out. They make 400, and
     * half as many again while they have not converged. The default is 1,600.
     */
    public CompartmentalForecaster withSampling(int moves) {
        return with(CompartmentalSettings.SAMPLING, moves);
    }

    @Override
    public boolean readsSeveralSeries() {
        return needsPopulation
                && (model.definition.drifting().isEmpty() || !model.series().isEmpty());
    }

    @Override
    public boolean readsCovariates() {
        return !model().covariates().isEmpty();
    }

    @Override
    protected boolean handlesRunningTotals() {
        return true;
    }

    /**
     * Fits newer data with one swarm that starts from an earlier fit, which is quicker than a fresh search. Locations that
     * the earlier model lacks are fitted afresh.
     *
     * @throws InputException if the earlier model is not a compartmental one
     */
    public LocalModel<CompartmentalFit> refit(Model earlier, Panel panel, Execution execution) {
        Map<String, CompartmentalFit> fits = CompartmentalFit.byLocation(earlier);
        return fitEach(
                panel,
                execution,
                (location, seed) -> fit(location, panel, seed, execution.quiet(), fits.get(location.name())));
    }

    @Override
    protected CompartmentalFit fitLocation(Location location, long seed) {
        return fit(location, Panel.of(location), seed, Execution.serial(), null);
    }

    @Override
    protected CompartmentalFit fitLocation(Location location, Panel given, long seed, Execution execution) {
        return fit(location, given, seed, execution, null);
    }

    private CompartmentalFit fit(
            Location location, Panel given, long seed, Execution execution, @Nullable CompartmentalFit earlier) {
        double population = needsPopulation
                ? Requirements.population(location)
                : location.population()
                        .orElseGet(() -> UNSEEN
                                * (1
                                        + DoubleArrays.max(location.target()
                                                .toRunningTotal()
                                                .values())));
        LocationEstimator.Clock clock = new LocationEstimator.Clock(
                given.start(), given.at(location.name()).target().start());
        LocationEstimator.Result result = new LocationEstimator(
                        model().definition,
                        CompartmentalSettings.options(settings(), execution),
                        location,
                        clock,
                        population)
                .run(seed, earlier == null ? null : earlier.summary);
        return new CompartmentalFit(location.name(), PosteriorProjection.of(result.last(), seed), result.summary());
    }
}
