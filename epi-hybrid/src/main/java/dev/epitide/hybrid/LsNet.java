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
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.lsnet.LsNetEstimator;
import dev.epitide.hybrid.internal.lsnet.SeirStates;
import dev.epitide.neural.Backend;
import dev.epitide.neural.Training;
import java.util.Map;

/**
 * {@code ls-net} (Gan, Wu and Wang 2021): an LSTM that sets the transmission rates of an SEIR model, trained end to end
 * through the SEIR step. Single networks can stray, so several are trained and their median counts.
 *
 * <p>E is the series "suspected" or, where there is none, is estimated from the following week's new cases. I and R come
 * from "confirmed", "recovered" and "deaths", or are rebuilt from a lone series.
 *
 * <p>Each method that changes a setting throws {@link InputException} for a value outside its range.
 *
 * @since 0.1.0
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
                .requiring(LsNetEstimator.FEWEST_VALUES)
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
        return "An LSTM that sets the transmission rates of SEIR (Gan 2021). Needs the population and "
                + LsNetEstimator.FEWEST_VALUES + " values of one wave.";
    }

    @Override
    public LsNet with(String setting, String value) {
        return new LsNet(settings().with(setting, value));
    }

    private <T> LsNet with(Setting<T> setting, T value) {
        return new LsNet(settings().withValue(setting, value));
    }

    /** Sets the networks that are trained from different seeds, from 1 to 1,000. The default is 9. */
    public LsNet withNetworks(int count) {
        return with(NETWORKS, count);
    }

    /** Sets the hidden units, from 1 to 1,024. The default is 22. */
    public LsNet withUnits(int count) {
        return with(UNITS, count);
    }

    /** Sets the passes through all windows, from 1 to a million. The default is 500. */
    public LsNet withEpochs(int epochs) {
        return with(EPOCHS, epochs);
    }

    /** Sets {@code rate}, the learning rate, from 1e-9 to 1e6. The default is 0.01. */
    public LsNet withLearningRate(double rate) {
        return with(RATE, rate);
    }

    /** Sets the most training windows, counted back from the end, from 2 to 100,000. The default is 60. */
    public LsNet withWindows(int count) {
        return with(WINDOWS, count);
    }

    /** Sets the earlier origins whose held-out errors give the intervals, from 0 to 100. The default is 4. */
    public LsNet withOrigins(int count) {
        return with(ORIGINS, count);
    }

    @Override
    public boolean readsSeveralSeries() {
        return true;
    }

    @Override
    protected LsNetFit fitLocation(Location location, long seed) {
        Settings settings = settings();
        Training training = Training.defaults()
                .withEpochs(settings.get(EPOCHS))
                .withLearningRate(settings.get(RATE))
                .withBackend(Backend.JAVA);
        return new LsNetFit(new LsNetEstimator(
                        settings.get(NETWORKS),
                        settings.get(UNITS),
                        settings.get(WINDOWS),
                        settings.get(ORIGINS),
                        training)
                .fit(location, seed));
    }
}
