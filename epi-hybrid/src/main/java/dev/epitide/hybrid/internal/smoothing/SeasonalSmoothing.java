package dev.epitide.hybrid.internal.smoothing;

import dev.epitide.core.Frequency;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.model.SeriesFilter;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Exponential smoothing of a seasonally adjusted series, in the manner of {@code stlf} in R's forecast package (Hyndman and Khandakar 2008): a
 * {@link BoxCox} transformation, a {@link SeasonalComponent}, a drift, and {@link DampedHolt} for what is left.
 */
public final class SeasonalSmoothing implements SeriesFilter {
    /** Three parameters and a level need more values than that. */
    public static final int FEWEST_VALUES = 6;

    /** The steps ahead whose errors are minimised. */
    private static final int[] FITTED_STEPS = {1, 2, 4, 8};

    private static final int[] FITTED_DAYS = {1, 4, 7, 14};

    /** An error counts half after so many weeks or months. */
    private static final double HALF_LIFE_PERIODS = 156;

    /** No forecast is above this multiple of the highest value, since a trend in the logarithm knows no limit. */
    private static final double MOST_GROWTH = 10;

    /** The share of the noise of counting that errors are taken to have at least, so that a constant series has an interval. */
    private static final double LEAST_NOISE = 0.1;

    /** A season in the logarithm follows changes of the level, which the likelihood of the noise does not see. So a higher power must gain this much times itself on each value. */
    private static final double POWER_PENALTY = 0.2;

    /** The drift is learnt from so many changes between the latest years, at least and at most. */
    private static final int FEWEST_CHANGES = 3;

    private static final int MOST_CHANGES = 6;

    /** The series on one scale, less its season there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Decomposition(BoxCox scale, SeasonalComponent season, double[] adjusted) {
        static Decomposition of(double[] cases, BoxCox scale, Frequency frequency, boolean seasonal, int[] steps) {
            double[] values = DoubleArrays.fill(cases.length, t -> scale.apply(cases[t]));
            SeasonalComponent season = seasonal
                    ? SeasonalComponent.of(values, frequency, steps)
                    : SeasonalComponent.none(values.length, frequency);
            return new Decomposition(
                    scale, season, DoubleArrays.fill(values.length, t -> values[t] - season.values()[t]));
        }
    }

    private final BoxCox scale;
    private final double drift;
    private final SeasonalComponent season;
    private final DampedHolt holt;
    private final DampedHolt.States states;
    private final double year;
    private final double deviation;
    private final double ceiling;

    /** Fits cases that are free of weekday effects. Some may be missing. */
    public SeasonalSmoothing(double[] cases, Frequency frequency, boolean seasonal) {
        int week = Steps.perWeek(frequency.days());
        int[] steps = Arrays.stream(week > 1 ? FITTED_DAYS : FITTED_STEPS)
                .filter(step -> step == 1 || 4 * step <= cases.length)
                .toArray();
        year = Steps.perMeanYear(frequency.days());
        Decomposition best = BoxCox.candidates()
                .map(candidate -> Decomposition.of(cases, candidate, frequency, seasonal, steps))
                .map(own -> Map.entry(
                        own,
                        own.scale().logLikelihood(cases, own.adjusted(), steps[steps.length / 2])
                                - POWER_PENALTY * own.scale().power()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        scale = best.scale();
        season = best.season();
        drift = drift(best.adjusted(), year);
        double[] adjusted = DoubleArrays.fill(cases.length, t -> best.adjusted()[t] - drift * t);
        double[] weights =
                DoubleArrays.fill(cases.length, t -> Math.pow(0.5, (cases.length - 1 - t) / HALF_LIFE_PERIODS / week));
        holt = DampedHolt.estimate(adjusted, weights, steps);
        states = holt.filter(adjusted, holt.backcast(adjusted, DoubleArrays.mean(adjusted)), 0);
        double[] ratios = holt.varianceRatios(steps[steps.length - 1]);
        double variance = DoubleArrays.mean(DoubleArrays.fill(
                steps.length, k -> holt.meanSquaredError(adjusted, weights, states, steps[k]) / ratios[steps[k] - 1]));
        // Few values understate the errors, and leave the parameters in doubt.
        int known = DoubleArrays.observed(cases).length;
        deviation = Math.max(
                LEAST_NOISE * scale.countingNoise(DoubleArrays.mean(cases)),
                Math.sqrt(variance * (known + 4) / Math.max(1, known - 4)));
        ceiling = MOST_GROWTH * (DoubleArrays.max(cases) + 1);
    }

    /** Returns the mean change in a step from one year to the next, shrunk by the share of its square that chance explains (James and Stein 1961). */
    private static double drift(double[] values, double year) {
        IntToDoubleFunction mean = back -> DoubleArrays.mean(
                values,
                values.length - (int) Math.round((back + 1) * year),
                values.length - (int) Math.round(back * year));
        double[] changes = DoubleArrays.observed(DoubleArrays.fill(
                (int) Bounds.clamp((values.length + 1) / year - 1, 0, MOST_CHANGES),
                back -> mean.applyAsDouble(back) - mean.applyAsDouble(back + 1)));
        if (changes.length < FEWEST_CHANGES) {
            return 0;
        }
        double usual = DoubleArrays.mean(changes);
        double variance = Arrays.stream(changes)
                        .map(change -> Math.pow(change - usual, 2))
                        .sum()
                / (changes.length - 1)
                / changes.length;
        return usual * usual > variance ? (usual - variance / usual) / year : 0;
    }

    @Override
    public State after(int index) {
        return new SmoothingState(
                holt,
                scale,
                states.levels()[index] + drift * index,
                states.slopes()[index],
                drift,
                Arrays.copyOfRange(season.values(), index + 1, index + 1 + (int) Math.ceil(year)),
                year,
                deviation,
                ceiling);
    }

    /** Restores what {@link #after} gave. */
    public static State restore(Snapshot saved) {
        return SmoothingState.restore(saved);
    }

    @Override
    public Map<String, Double> parameters() {
        Map<String, Double> parameters = new LinkedHashMap<>();
        parameters.put("alpha", holt.alpha());
        parameters.put("beta", holt.beta());
        parameters.put("phi", holt.phi());
        parameters.put("drift", drift);
        parameters.put("sigma", deviation);
        parameters.put("Box-Cox power", scale.power());
        parameters.put("seasonal strength", season.strength());
        return parameters;
    }
}
