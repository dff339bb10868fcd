package dev.epitide.pointprocess.internal.renewal;

import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.WeekdayEffects;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * Fits a discrete-time Hawkes process, which is a renewal equation with imports. It picks the imports, and then weights a grid of noise
 * levels by their marginal likelihoods.
 *
 * @param statedImports the cases a day from outside, or a negative number to estimate them
 * @param dailyDamping the share of Rt's trend that is left after a day
 * @param dailyReversion the share of the way to 0 that the logarithm of Rt goes each day of a forecast
 * @param history the most steps to learn from
 */
public record HawkesEstimator(
        double statedImports, double dailyDamping, double dailyReversion, boolean weekdayEffects, int history) {
    public static final int FEWEST_VALUES = 4;

    private static final double[] DAILY_LEVEL_NOISE = {0.002, 0.015, 0.04, 0.08};
    private static final double[] DAILY_TREND_NOISE = {0.0003, 0.003, 0.008};
    private static final double[] SIZES = {1, 2, 4, 8, 16, 32, 64, 128, 400, 2_000, 20_000};
    private static final double[] DAILY_IMPORTS = {0.02, 0.2, 1, 4};
    private static final double[] NOTHING = {};

    /** States whose log-likelihood is this far below the best carry no weight worth keeping. */
    private static final double NEGLIGIBLE = 5;

    /** A difference in the logarithm of Rt that no smooth change makes up within a forecast. */
    private static final double FAR_LOWER = 1;

    /** Takes the generation interval by step of the location's calendar. */
    public HawkesPosterior fit(Location location, double[] weights, long seed) {
        TimeSeries all = Requirements.counts(location, FEWEST_VALUES);
        int days = all.frequency().days();

        TimeSeries counts = all.from(all.date(all.size() - history - weights.length));
        double[] weekdays = weekdayEffects
                ? WeekdayEffects.estimate(counts.values(), counts.start(), days)
                : DoubleArrays.fill(7, day -> 1);
        double[] worth = DoubleArrays.last(location.weights(), counts.size());
        double damping = Math.pow(dailyDamping, days);

        RtKalmanFilter.Dynamics typical = dynamics(DAILY_LEVEL_NOISE[1], DAILY_TREND_NOISE[1], damping, 16, days);
        // Imports can only be told from transmission where cases are few, so each tenfold rise is penalised.
        RenewalEquation renewal = (statedImports >= 0
                        ? DoubleStream.of(Math.max(1e-9, statedImports))
                        : Arrays.stream(DAILY_IMPORTS))
                .mapToObj(imports -> new RenewalEquation(counts, worth, weights, weekdays, imports * days))
                .map(candidate -> Map.entry(
                        candidate,
                        new RtKalmanFilter(candidate, history)
                                        .run(typical, NOTHING, NOTHING)
                                        .evidence()
                                - 0.5 * Math.log(candidate.imports)))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        return new HawkesPosterior(
                location.name(),
                renewal,
                history,
                smoothOrJumping(new RtKalmanFilter(renewal, history), typical, days),
                Math.pow(1 - dailyReversion, days),
                location.population().orElse(Bounds.LARGEST_COUNT),
                seed);
    }

    private static RtKalmanFilter.Dynamics dynamics(
            double levelNoise, double trendNoise, double damping, double size, int days) {
        return new RtKalmanFilter.Dynamics(
                levelNoise * Math.sqrt(days) * (days > 1 ? 1.5 : 1), trendNoise * days, damping, size, false);
    }

    /**
     * An Rt that moves smoothly takes a sharp rise and fall, as after one exposure, for noise around lasting growth. So one that can jump is used instead where it is likelier and ends far lower.
     * A jump upward is not carried forward, since such cases may cause no others.
     */
    private static List<RtKalmanFilter.State> smoothOrJumping(
            RtKalmanFilter filter, RtKalmanFilter.Dynamics typical, int days) {
        List<RtKalmanFilter.State> smooth = states(filter, typical.damping(), days);
        RtKalmanFilter.State jumping = filter.run(
                new RtKalmanFilter.Dynamics(
                        typical.levelNoise(), typical.trendNoise(), typical.damping(), typical.size(), true),
                NOTHING,
                NOTHING);
        return jumping.evidence() > smooth.get(0).evidence()
                        && jumping.level() < Math.min(0, smooth.get(0).level() - FAR_LOWER)
                ? List.of(jumping)
                : smooth;
    }

    /** For each random-walk variance of Rt, finds the likeliest negative binomial size by hill climbing, and takes the sizes around it. */
    private static List<RtKalmanFilter.State> states(RtKalmanFilter filter, double damping, int days) {
        List<RtKalmanFilter.State> states = new ArrayList<>();
        int start = SIZES.length / 2;
        for (double levelNoise : DAILY_LEVEL_NOISE) {
            for (double trendNoise : DAILY_TREND_NOISE) {
                double highest = Double.NEGATIVE_INFINITY;
                int from = start;
                for (int direction = -1; direction <= 1; direction += 2) {
                    for (int i = direction < 0 ? from : from + 1; i >= 0 && i < SIZES.length; i += direction) {
                        RtKalmanFilter.State state =
                                filter.run(dynamics(levelNoise, trendNoise, damping, SIZES[i], days), NOTHING, NOTHING);
                        states.add(state);
                        start = state.evidence() > highest ? i : start;
                        highest = Math.max(highest, state.evidence());
                        if (state.evidence() < highest - NEGLIGIBLE / 2) {
                            break;
                        }
                    }
                }
            }
        }
        states.sort(Comparator.comparingDouble(state -> -state.evidence()));
        double best = states.get(0).evidence();
        return states.stream()
                .takeWhile(state -> state.evidence() >= best - NEGLIGIBLE)
                .toList();
    }
}
