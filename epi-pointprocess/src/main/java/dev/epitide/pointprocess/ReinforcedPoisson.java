package dev.epitide.pointprocess;

import dev.epitide.core.InputException;
import dev.epitide.core.LocalForecaster;
import dev.epitide.core.Location;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.model.ChoiceSettings;
import dev.epitide.pointprocess.internal.reinforced.ReinforcedEstimator;
import dev.epitide.pointprocess.internal.reinforced.WindowChoice;
import dev.epitide.pointprocess.internal.reinforced.WindowFit;
import java.time.LocalDate;

/**
 * {@code rpp}, the reinforced Poisson process (Liu, Cao, Shen, Huang and Cheng). Cases arrive at the rate {@code L f(t) (m +
 * cases so far)}, where f is a log-normal density and t counts from the start of a recent window. By default it combines
 * the windows of 4 to 15 steps, allows for overdispersion, has a prior on how fast growth decays, and widens its forecasts to its past errors.
 *
 * <p>Each method that changes a setting throws {@link InputException} for a value outside its range.
 *
 * @since 0.1.0
 */
public final class ReinforcedPoisson extends LocalForecaster<ReinforcedPoissonFit> {
    /** When in its step a case is taken to occur. */
    public enum Timing {
        /** In the middle, which is right on average. */
        MIDDLE,
        /** At the end, as in the paper. */
        END
    }

    private static final Setting<WindowChoice> WINDOW = Setting.ofValue(
            "window",
            WindowChoice.Among.COMBINE,
            "combine the windows of 4 to 15 steps, search among them on the last 3 steps, or fix one",
            "combine, search, or a number of steps from 2 to 9999",
            ReinforcedPoisson::parseWindow,
            ReinforcedPoisson::formatWindow,
            choice -> !(choice instanceof WindowChoice.Fixed fixed) || (fixed.steps() >= 2 && fixed.steps() <= 9999));
    private static final Setting<Timing> TIMING = ChoiceSettings.ofEnum(
            "timing", "when in its step a case is taken to occur; the paper uses the end", Timing.class);
    private static final Setting<Double> INITIAL =
            Setting.ofNumber("initial", 20, 1e-3, 1e12, "m, to which the cases before the window are added");
    private static final Setting<Boolean> OVERDISPERSION =
            Setting.ofFlag("overdispersion", true, "allow for counts that vary more than Poisson ones");
    private static final Setting<Boolean> PRIOR =
            Setting.ofFlag("prior", true, "use the prior on the decay; false is plain maximum likelihood");
    private static final Setting<Double> DECAY =
            Setting.ofNumber("decay", 0.05, -1, 1, "prior mean of the daily rate at which growth per case falls");
    private static final Setting<Double> DECAY_DEVIATION =
            Setting.ofNumber("decay-deviation", 0.03, 1e-4, 100, "its prior standard deviation");

    private static final Setting<Boolean> CALIBRATION =
            Setting.ofFlag("calibration", true, "widen forecasts to the model's own errors at earlier origins");

    private ReinforcedPoisson(Settings settings) {
        super("rpp", settings);
    }

    /** Returns the forecaster with its default settings. */
    public static ReinforcedPoisson defaults() {
        return new ReinforcedPoisson(
                Settings.of(WINDOW, TIMING, INITIAL, OVERDISPERSION, PRIOR, DECAY, DECAY_DEVIATION, CALIBRATION));
    }

    /** Returns the forecaster as plain maximum likelihood, with Poisson noise, no prior and no calibration. */
    public static ReinforcedPoisson maximumLikelihood() {
        return defaults().withPrior(false).withOverdispersion(false).withCalibration(false);
    }

    @Override
    public String description() {
        return "A reinforced Poisson process: growth that fades along a log-normal (Liu and others). Needs "
                + ReinforcedEstimator.SHORTEST + " counts.";
    }

    @Override
    public ReinforcedPoisson with(String setting, String value) {
        return new ReinforcedPoisson(settings().with(setting, value));
    }

    private <T> ReinforcedPoisson with(Setting<T> setting, T value) {
        return new ReinforcedPoisson(settings().withValue(setting, value));
    }

    @Override
    public ReinforcedPoisson withSeed(long seed) {
        return with(Setting.SEED, seed);
    }

    /** Fits one window of the latest steps, from 2 to 9,999. */
    public ReinforcedPoisson withWindow(int steps) {
        return with(WINDOW, new WindowChoice.Fixed(steps));
    }

    /** Fits the one window, of 4 to 15 steps, that best predicts the last 3 steps from those before. */
    public ReinforcedPoisson withSearchedWindow() {
        return with(WINDOW, WindowChoice.Among.SEARCH);
    }

    /** Mixes the windows of 4 to 15 steps, which is the default. */
    public ReinforcedPoisson withCombinedWindows() {
        return with(WINDOW, WindowChoice.Among.COMBINE);
    }

    /** Says when in its step a case is taken to occur. The default is {@link Timing#MIDDLE}. */
    public ReinforcedPoisson withTiming(Timing timing) {
        return with(TIMING, timing);
    }

    /** Sets m, to which the cases before the window are added, from 0.001 to 1e12. The default is 20. */
    public ReinforcedPoisson withInitial(double cases) {
        return with(INITIAL, cases);
    }

    /** Says whether counts may vary more than Poisson ones, as they may by default. */
    public ReinforcedPoisson withOverdispersion(boolean allowed) {
        return with(OVERDISPERSION, allowed);
    }

    /** Says whether the prior on the decay is used, as it is by default. */
    public ReinforcedPoisson withPrior(boolean used) {
        return with(PRIOR, used);
    }

    /** Sets the prior mean of the daily rate at which growth per case falls, from -1 to 1. The default is 0.05. */
    public ReinforcedPoisson withDecay(double mean) {
        return with(DECAY, mean);
    }

    /** Sets the standard deviation of that prior, from 0.0001 to 100. The default is 0.03. */
    public ReinforcedPoisson withDecayDeviation(double deviation) {
        return with(DECAY_DEVIATION, deviation);
    }

    /** Says whether forecasts are widened to the model's own errors at earlier origins, as they are by default. Estimates never are. */
    public ReinforcedPoisson withCalibration(boolean calibrated) {
        return with(CALIBRATION, calibrated);
    }

    /**
     * Fits the exact times of cases in one window. Its forecasts are daily.
     *
     * @param first the window's first day
     * @param days its length
     * @param times the time of each case, in days from the start of the first day, above 0 and at most {@code days}
     */
    public ReinforcedPoissonFit fitEvents(LocalDate first, int days, double... times) {
        return new ReinforcedPoissonFit(
                estimator().fitEvents(first, days, times, settings().get(Setting.SEED)));
    }

    @Override
    protected ReinforcedPoissonFit fitLocation(Location location, long seed) {
        return new ReinforcedPoissonFit(
                estimator().fit(location, settings().get(WINDOW), settings().get(CALIBRATION), seed));
    }

    private ReinforcedEstimator estimator() {
        Settings settings = settings();
        return new ReinforcedEstimator(
                settings.get(INITIAL),
                settings.get(TIMING) == Timing.END ? 1 : 0.5,
                settings.get(OVERDISPERSION),
                settings.get(PRIOR)
                        ? new WindowFit.Prior(settings.get(DECAY), settings.get(DECAY_DEVIATION))
                        : WindowFit.Prior.NONE);
    }

    private static WindowChoice parseWindow(String text) {
        if (text.matches("[1-9]\\d*")) {
            return new WindowChoice.Fixed(Integer.parseInt(text));
        }
        return switch (text) {
            case "combine" -> WindowChoice.Among.COMBINE;
            case "search" -> WindowChoice.Among.SEARCH;
            default -> throw new IllegalArgumentException(text);
        };
    }

    private static String formatWindow(WindowChoice choice) {
        if (choice instanceof WindowChoice.Fixed fixed) {
            return Integer.toString(fixed.steps());
        }
        return choice == WindowChoice.Among.SEARCH ? "search" : "combine";
    }
}
