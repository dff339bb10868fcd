package dev.epitide.pointprocess;

import dev.epitide.core.InputException;
import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.pointprocess.internal.renewal.HawkesEstimator;
import java.util.Arrays;
import java.util.List;

/**
 * {@code hawkes}: a Hawkes process in discrete time. Expected cases are imports plus Rt times the past cases weighted by the
 * generation interval, with negative-binomial noise and, on daily data, an effect of the weekday. The logarithm of Rt is a
 * random walk with a damped trend. How fast it moves and how noisy the counts are is learnt from the data, by averaging over
 * a grid of values with their likelihoods.
 *
 * <p>Each method that changes a setting throws {@link InputException} for a value outside its range.
 *
 * @since 0.1.0
 */
public final class Hawkes extends LocalForecaster<HawkesFit> {
    private static final Setting<List<Double>> INTERVAL = Setting.ofValue(
            "interval",
            List.of(5.0, 3.0),
            "the generation interval",
            "its mean and deviation in days, such as 4.7,2.9, or its probabilities from day 0",
            Hawkes::parseInterval,
            numbers -> CommaList.join(numbers, NumberText::exact),
            numbers -> true);
    private static final Setting<Double> IMPORTS =
            Setting.ofNumber("imports", -1, -1, 1e15, "cases a day from outside; -1 estimates them");
    private static final Setting<Double> DAMPING =
            Setting.ofNumber("damping", 0.9, 0, 0.999, "share of Rt's trend that is left after a day");
    private static final Setting<Double> REVERSION = Setting.ofNumber(
            "reversion", 0.05, 0, 1, "share of the way to 1 that Rt goes each day of a forecast, in logarithms");
    private static final Setting<Boolean> WEEKDAYS =
            Setting.ofFlag("weekdays", true, "estimate an effect for each day of the week");
    private static final Setting<Integer> HISTORY =
            Setting.ofInteger("history", 84, 4, 100_000, "most steps to learn from");

    private final GenerationInterval interval;

    private Hawkes(Settings settings) {
        super("hawkes", settings);
        interval = GenerationInterval.ofNumbers(settings.get(INTERVAL));
    }

    /** Returns the forecaster with a generation interval of mean 5 days and deviation 3. */
    public static Hawkes defaults() {
        return new Hawkes(Settings.of(INTERVAL, IMPORTS, DAMPING, REVERSION, WEEKDAYS, HISTORY));
    }

    @Override
    public String description() {
        return "A renewal process with a drifting Rt, noisy counts and weekday effects. Needs "
                + HawkesEstimator.FEWEST_VALUES + " counts.";
    }

    @Override
    public Hawkes with(String setting, String value) {
        return new Hawkes(settings().with(setting, value));
    }

    private <T> Hawkes with(Setting<T> setting, T value) {
        return new Hawkes(settings().withValue(setting, value));
    }

    @Override
    public Hawkes withSeed(long seed) {
        return with(Setting.SEED, seed);
    }

    /** Sets {@code interval}, the generation interval. Forecasts depend on it little, and Rt a great deal. */
    public Hawkes withGenerationInterval(GenerationInterval other) {
        return with(INTERVAL, Arrays.stream(other.probabilities()).boxed().toList());
    }

    /** States the cases a day that come from outside, from 0 to 1e15. The default, -1, has them estimated. */
    public Hawkes withImports(double casesPerDay) {
        return with(IMPORTS, casesPerDay);
    }

    /** Sets the share of Rt's trend that is left after a day, from 0 to 0.999. The default is 0.9. */
    public Hawkes withDamping(double share) {
        return with(DAMPING, share);
    }

    /** Sets the share of the way to 0 that log Rt goes each day of a forecast, from 0 to 1. The default is 0.05. */
    public Hawkes withReversion(double share) {
        return with(REVERSION, share);
    }

    /** Says whether an effect is estimated for each day of the week, as it is by default. */
    public Hawkes withWeekdays(boolean estimated) {
        return with(WEEKDAYS, estimated);
    }

    /** Sets the most steps to learn from, from 4 to 100,000. The default is 84. */
    public Hawkes withHistory(int steps) {
        return with(HISTORY, steps);
    }

    @Override
    protected HawkesFit fitLocation(Location location, long seed) {
        Settings settings = settings();
        return new HawkesFit(new HawkesEstimator(
                        settings.get(IMPORTS),
                        settings.get(DAMPING),
                        settings.get(REVERSION),
                        settings.get(WEEKDAYS),
                        settings.get(HISTORY))
                .fit(location, interval.byStep(location.target().frequency()), seed));
    }

    /** Numbers that make no interval are refused here, so that the error names the setting. */
    private static List<Double> parseInterval(String text) {
        List<Double> numbers = GenerationInterval.numbersIn(text);
        GenerationInterval.ofNumbers(numbers);
        return numbers;
    }
}
