package dev.epitide.compartmental;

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
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Fits a {@link CompartmentalModel} to each location, by particle swarm and a local polish. The reported fit agrees with
 * an adaptive solver to 1e-4 of each compartment's peak.
 *
 * <p>Besides the fit's own settings, each parameter of the model is a setting: {@code with("gamma", "0.1")} fixes it,
 * and {@code with("beta", "0..2")} sets its bounds.
 */
public final class CompartmentalForecaster extends LocalForecaster<CompartmentalFit> {
    /** Without a population, the capacity is sought up to this multiple of the cases so far. */
    private static final double UNSEEN = 100;

    private final String name;
    private final String description;
    private final CompartmentalModel model;
    private final boolean needsPopulation;

    private CompartmentalForecaster(
            String name, String description, CompartmentalModel model, boolean needsPopulation, Settings settings) {
        super("compartmental", settings);
        this.name = name;
        this.description = description;
        this.model = model;
        this.needsPopulation = needsPopulation;
    }

    /** Returns a forecaster for a model, under a name for leaderboards. Each location needs its population. */
    public static CompartmentalForecaster of(String name, CompartmentalModel model) {
        return of(
                name,
                "A compartmental model of " + Phrases.list(model.compartments()) + ". Needs the population.",
                model,
                true);
    }

    static CompartmentalForecaster of(
            String name, String description, CompartmentalModel model, boolean needsPopulation) {
        Settings settings = FitOptions.defaults();
        for (Map.Entry<String, Parameter> parameter : model.rules().entrySet()) {
            settings = settings.plus(FitOptions.forParameter(parameter.getKey(), parameter.getValue()));
        }
        return new CompartmentalForecaster(name, description, model, needsPopulation, settings);
    }

    /** Returns the model, with the changes that settings have made to its parameters. */
    public CompartmentalModel model() {
        CompartmentalModel.Builder builder = model.toBuilder();
        model.rules()
                .forEach((parameter, rule) ->
                        settings().get(FitOptions.forParameter(parameter, rule)).accept(builder));
        return builder.build();
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public CompartmentalForecaster with(String setting, String value) {
        return new CompartmentalForecaster(
                name, description, model, needsPopulation, settings().with(setting, value));
    }

    @Override
    public CompartmentalForecaster withSeed(long seed) {
        return with(Setting.SEED.name(), Long.toString(seed));
    }

    /** Sets the loss. */
    public CompartmentalForecaster withLoss(Loss loss) {
        return with(FitOptions.LOSS.name(), loss.word());
    }

    /** Sets the first dates of the second and later stages. */
    public CompartmentalForecaster withStages(LocalDate... firstDates) {
        return with(
                FitOptions.STAGES.name(),
                Arrays.stream(firstDates).map(LocalDate::toString).collect(Collectors.joining(",")));
    }

    @Override
    public boolean readsSeveralSeries() {
        return needsPopulation;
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
        return fitEach(panel, execution, (location, seed) -> stagedFit(location).run(seed, fits.get(location.name())));
    }

    @Override
    protected CompartmentalFit fitLocation(Location location, long seed) {
        return stagedFit(location).run(seed, null);
    }

    private StagedFit stagedFit(Location location) {
        double population = needsPopulation
                ? Requirements.population(location)
                : location.population()
                        .orElseGet(() -> UNSEEN
                                * (1
                                        + DoubleArrays.max(location.target()
                                                .toRunningTotal()
                                                .values())));
        return new StagedFit(model(), settings(), location, population);
    }
}
