package dev.epitide.hybrid;

import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.Provenance;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.neural.Backend;
import dev.epitide.neural.Training;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * {@code ls-net} (Gan, Wu and Wang 2021): an LSTM that sets the transmission rates of an SEIR model, trained end to end
 * through the SEIR step. Single networks can stray, so several are trained and their median counts.
 *
 * <p>E is the series "suspected" or, where there is none, is estimated from the following week's new cases. I and R come
 * from "confirmed", "recovered" and "deaths", or are rebuilt from a lone series.
 */
public final class LsNet extends LocalForecaster<LsNetFit> {
    private static final Setting<Integer> NETWORKS =
            Setting.ofInteger("networks", 9, 1, 1_000, "networks trained from different seeds");
    private static final Setting<Integer> UNITS = Setting.ofInteger("units", 22, 1, 1_024, "hidden units");
    private static final Setting<Integer> EPOCHS =
            Setting.ofInteger("epochs", 500, 1, 1_000_000, "passes through all windows");
    private static final Setting<Double> RATE = Setting.ofNumber("rate", 0.01, 1e-9, 1e6, "learning rate");
    private static final Setting<Integer> WINDOWS =
            Setting.ofInteger("windows", 60, 2, 100_000, "most training windows, counted back from the end");
    private static final Setting<Integer> ORIGINS =
            Setting.ofInteger("origins", 4, 0, 100, "earlier origins whose held-out errors give the intervals");

    private static final int FEWEST_VALUES = RateNetwork.WINDOW + 3;
    private static final int TRIAL_STEPS = 7;

    private LsNet(Settings settings) {
        super("ls-net", settings);
    }

    /** Returns the forecaster with the paper's network. */
    public static LsNet defaults() {
        return new LsNet(Settings.of(NETWORKS, UNITS, EPOCHS, RATE, WINDOWS, ORIGINS));
    }

    /**
     * Returns the paper's comparison: the target under SEIR with constant rates 15b for E and 3b for I. The growth rate of
     * active cases so far, by least squares on their logarithm, is taken as {@code 3b - 1/14}.
     */
    public static TimeSeries constantRateComparison(Location location, int horizon) {
        Forecast.requireHorizon(horizon);
        Panel alone = Panel.of(location);
        Location usable = PreparedPanel.of(Provenance.of(defaults(), alone), alone)
                .requiring(FEWEST_VALUES)
                .locations()
                .get(0);
        TimeSeries target = usable.target();
        SeirStates states = new SeirStates(usable);
        int days = target.frequency().days();
        int count = states.rows.length;
        double growth = Regression.of(
                        DoubleArrays.fill(count, i -> Math.log(Math.max(1, states.rows[i][1]))),
                        Map.of("day", DoubleArrays.fill(count, i -> i * days)))
                .coefficient("day")
                .value();
        double chance = Math.max(0, growth + SeirStates.REMOVAL) / 3;
        double[] state = states.rows[count - 1];
        double[] path = new double[horizon];
        for (int step = 0; step < horizon; step++) {
            double[] next = SeirStates.advance(
                    state, new double[] {15 * chance, 3 * chance}, Requirements.population(usable), days);
            path[step] = SeirStates.read(states.reading, state, next);
            state = next;
        }
        return TimeSeries.of(target.date(count), target.frequency(), target.measure(), path);
    }

    @Override
    public String description() {
        return "An LSTM that sets the transmission rates of SEIR (Gan 2021). Needs the population and " + FEWEST_VALUES
                + " values of one wave.";
    }

    @Override
    public LsNet with(String setting, String value) {
        return new LsNet(settings().with(setting, value));
    }

    @Override
    public boolean readsSeveralSeries() {
        return true;
    }

    @Override
    protected LsNetFit fitLocation(Location location, long seed) {
        TimeSeries target = location.target();
        Requirements.requireValues(target, FEWEST_VALUES);
        ErrorBands bands = ErrorBands.rolling(
                target.values(),
                FEWEST_VALUES,
                settings().get(ORIGINS),
                TRIAL_STEPS,
                (known, steps) -> train(
                                location.mapSeries(series -> series.until(target.date(known - 1))),
                                1,
                                SeededRandom.seed(seed, -known))
                        .medians(steps));
        return train(location, settings().get(NETWORKS), seed).withBands(bands);
    }

    private LsNetFit train(Location location, int networks, long seed) {
        double population = Requirements.population(location);
        SeirStates states = new SeirStates(location);
        int first = Math.max(0, states.rows.length - settings().get(WINDOWS) - RateNetwork.WINDOW);
        double[][] rows = Arrays.copyOfRange(states.rows, first, states.rows.length);
        if (Arrays.stream(rows).anyMatch(state -> DoubleArrays.sum(state) > population)) {
            throw new InputException("Its cases outnumber the population of " + NumberText.rounded(population)
                    + ". Check the population, and whether the values are running totals.");
        }
        TimeSeries target = location.target().from(location.target().date(first));
        Training training = Training.defaults()
                .withEpochs(settings().get(EPOCHS))
                .withLearningRate(settings().get(RATE))
                .withBackend(Backend.JAVA);
        List<RateNetwork> trained = IntStream.range(0, networks)
                .mapToObj(i -> new RateNetwork(settings().get(UNITS), SeededRandom.seed(seed, i))
                        .train(rows, population, target.frequency().days(), training))
                .toList();
        return new LsNetFit(
                location.name(),
                target,
                rows,
                states.reading,
                states.estimatedExposed,
                population,
                trained,
                ErrorBands.of(List.of()));
    }
}
