package dev.epitide.hybrid.internal.auto.stacking;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.MemberRole;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * How the members have done on one series at its past origins: their skill against one another, and their errors against their own intervals.
 * Each is measured over the years and over the last weeks, at a few steps ahead.
 *
 * <p>Members that were fitted have seen these values. The {@link StackingModel} is fitted to what came afterwards, so it trusts them as far as they deserve.
 */
final class TrackRecord {
    /** The measures, each as the panel's and as the series' own. */
    static final List<String> NAMES = List.of(
            "panel skill",
            "own skill",
            "recent panel skill",
            "recent own skill",
            "panel surprise",
            "own surprise",
            "recent panel surprise",
            "recent own surprise",
            "panel root skill",
            "own root skill");

    private static final int MEASURES = NAMES.size() / 2;

    /** The places of the measures. Those over the years are even, and a recent one follows its like. */
    private static final int SKILL = 0;

    private static final int SURPRISE = 2;
    private static final int ROOT_SKILL = 4;

    private static final int[] STEPS = {1, 3, 6, 18};
    private static final int[] DAYS = {1, 7, 21, 70};

    /** So many windows are tried in all, within these bounds for each series. */
    private static final int WINDOWS = 3_000;

    private static final int FEWEST_ORIGINS = 12;
    private static final int MOST_ORIGINS = 104;
    private static final int FIRST_ORIGIN = 3;

    /** The origins reach back so many weeks or months, and lie closer together the more recent they are. */
    private static final int PERIODS_BACK = 208;

    private static final double RECENT_HALF_LIFE_PERIODS = 4;

    /** What an origin counts for when its level was far from today's. One at today's level counts 1 more. */
    private static final double UNLIKE_LEVEL = 0.5;

    /** After so many independent errors, over the years and lately, a measure counts as much as its prior. */
    private static final double[] PRIOR_ERRORS = {8, 2};

    /** Added to a mean error of the logarithm, so that a constant series has finite ratios. */
    private static final double LEAST_ERROR = 0.005;

    /** The mean absolute value of a standard normal variable. */
    private static final double NORMAL_ERROR = Math.sqrt(2 / Math.PI);

    /** The bound on the logarithm of a ratio. */
    private static final double LARGEST = 2;

    private static final double[] LEVELS = Distribution.hubLevels();
    /** The places of the levels that are scored. Every third is enough. */
    private static final int[] SCORED_LEVELS = {2, 5, 8, 11, 14, 17, 20};
    /** Those, and the ends of the 80% interval. */
    private static final int[] READ_LEVELS = {2, 3, 5, 8, 11, 14, 17, 19, 20};

    private final int[] steps;

    /** By member, step and measure; missing where a member gave no forecast. */
    private final double[][][] measures;

    /** The number of independent errors, by step, over the years and lately. */
    private final double[][] errors;

    /** Tries the members of a list on one of a history's targets. */
    TrackRecord(TrainingHistory history, int series, List<MemberRole> roles, List<EnsembleMember.OfSeries> members) {
        NormalisedSeries own = history.targets.get(series);
        int week = Steps.perWeek(history.frequency.days());
        steps = week > 1 ? DAYS : STEPS;
        int[] origins = origins(
                own, week, (int) Bounds.clamp((double) WINDOWS / history.targets.size(), FEWEST_ORIGINS, MOST_ORIGINS));
        List<List<double[][]>> forecasts = IntStream.range(0, members.size())
                .mapToObj(m -> origins.length > 0 && roles.get(m).hasTrackRecord()
                        ? members.get(m).at(origins, steps, READ_LEVELS)
                        : List.<double[][]>of())
                .toList();
        measures = new double[members.size()][steps.length][MEASURES];
        errors = new double[steps.length][2];
        for (int k = 0; k < steps.length; k++) {
            int step = steps[k];
            double[] truth = DoubleArrays.fill(
                    origins.length,
                    i -> origins[i] + step > own.last() ? Double.NaN : Math.log(1 + own.values[origins[i] + step]));
            double[][] weights = {
                DoubleArrays.fill(origins.length, i -> (UNLIKE_LEVEL + likeness(own, origins[i])) / (UNLIKE_LEVEL + 1)),
                DoubleArrays.fill(
                        origins.length,
                        i -> Math.pow(0.5, (own.last() - origins[i] - step) / RECENT_HALF_LIFE_PERIODS / week))
            };
            double[][] logLosses = losses(forecasts, truth, k, log -> log);
            // On the scale of the root the peaks decide, which the counting noise of the troughs hides on that of the
            // logarithm.
            double scale = Math.sqrt(1 + DoubleArrays.mean(own.values));
            setSkill(
                    losses(forecasts, truth, k, log -> 2 * Math.exp(log / 2) / scale),
                    DoubleArrays.fill(origins.length, i -> 1),
                    k,
                    ROOT_SKILL);
            for (int span = 0; span < weights.length; span++) {
                setSkill(logLosses, weights[span], k, SKILL + span);
                setSurprise(forecasts, truth, weights[span], k, SURPRISE + span);
                for (int i = 0; i < origins.length; i++) {
                    // Forecasts whose steps overlap share their errors.
                    double apart = (i == 0 ? own.last() : origins[i - 1]) - origins[i];
                    errors[k][span] += Double.isNaN(truth[i]) ? 0 : weights[span][i] * Math.min(1, 2 * apart / step);
                }
            }
        }
    }

    /** Returns at most so many origins, the latest first. */
    private static int[] origins(NormalisedSeries own, int week, int count) {
        int[] all = IntStream.iterate(
                        own.last() - 1,
                        origin -> origin >= Math.max(FIRST_ORIGIN, own.last() - PERIODS_BACK * week),
                        origin -> origin - 1)
                .filter(own::isOrigin)
                .toArray();
        return all.length <= count
                ? all
                : IntStream.range(0, count)
                        .map(i -> all[i + (int) ((all.length - count) * Math.pow(i / (count - 1.0), 2))])
                        .toArray();
    }

    private static double likeness(NormalisedSeries own, int origin) {
        return Math.exp(-0.5 * Math.pow(Math.log((1 + own.smooth[origin]) / (1 + own.smooth[own.last()])), 2));
    }

    /** Returns the pinball loss on some scale by member and origin, which is missing where there is no forecast or no truth. */
    private static double[][] losses(
            List<List<double[][]>> forecasts, double[] truth, int k, DoubleUnaryOperator scale) {
        return forecasts.stream()
                .map(own -> DoubleArrays.fill(own.size(), i -> {
                    if (own.get(i).length == 0) {
                        return Double.NaN;
                    }
                    double observed = scale.applyAsDouble(truth[i]);
                    double sum = 0;
                    for (int q : SCORED_LEVELS) {
                        double error = observed - scale.applyAsDouble(own.get(i)[k][q]);
                        sum += error * (error < 0 ? LEVELS[q] - 1 : LEVELS[q]);
                    }
                    return 2 * sum / SCORED_LEVELS.length;
                }))
                .toArray(double[][]::new);
    }

    /** Skill is the logarithm of the median member's loss over a member's own. */
    private void setSkill(double[][] losses, double[] weights, int k, int measure) {
        double[] logs = DoubleArrays.fill(losses.length, m -> logMean(losses[m], weights));
        double usual = Quantiles.of(logs, 0.5);
        for (int m = 0; m < logs.length; m++) {
            measures[m][k][measure] = Bounds.clamp(usual - logs[m], -LARGEST, LARGEST);
        }
    }

    /** Surprise is the logarithm of a member's errors over those that its intervals imply. */
    private void setSurprise(List<List<double[][]>> forecasts, double[] truth, double[] weights, int k, int measure) {
        for (int m = 0; m < forecasts.size(); m++) {
            List<double[][]> own = forecasts.get(m);
            double[] misses = DoubleArrays.fill(
                    own.size(),
                    i -> own.get(i).length == 0 ? Double.NaN : Math.abs(truth[i] - HorizonGrid.median(own.get(i)[k])));
            double[] implied = DoubleArrays.fill(
                    own.size(),
                    i -> Double.isNaN(misses[i]) ? Double.NaN : NORMAL_ERROR * HorizonGrid.deviation(own.get(i)[k]));
            measures[m][k][measure] =
                    Bounds.clamp(logMean(misses, weights) - logMean(implied, weights), -LARGEST, LARGEST);
        }
    }

    /** Returns the logarithm of the weighted mean of the values that are known, and is missing if none is. */
    private static double logMean(double[] values, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            sum += Double.isNaN(values[i]) ? 0 : weights[i] * values[i];
            total += Double.isNaN(values[i]) ? 0 : weights[i];
        }
        return Math.log(sum / total + LEAST_ERROR);
    }

    /** Returns the mean measures of some series, by member, step and measure, shrunk toward 0. */
    static double[][][] pooled(List<TrackRecord> records) {
        TrackRecord first = records.get(0);
        double[][][] pooled = new double[first.measures.length][first.steps.length][MEASURES];
        for (int m = 0; m < pooled.length; m++) {
            for (int k = 0; k < first.steps.length; k++) {
                for (int j = 0; j < MEASURES; j++) {
                    double sum = 0;
                    double count = 0;
                    for (TrackRecord own : records) {
                        if (!Double.isNaN(own.measures[m][k][j])) {
                            sum += own.errors[k][j % 2] * own.measures[m][k][j];
                            count += own.errors[k][j % 2];
                        }
                    }
                    // Series share their waves, so many of them say little more than a few.
                    pooled[m][k][j] = sum / (count + PRIOR_ERRORS[j % 2] * Math.sqrt(records.size()));
                }
            }
        }
        return pooled;
    }

    /** Returns a member's features at any step: the panel's measures, and the series' own shrunk toward them. */
    IntFunction<double[]> features(int member, double[][][] panel) {
        double[][] rows = new double[steps.length][];
        Arrays.setAll(
                rows,
                k -> DoubleArrays.fill(NAMES.size(), feature -> {
                    int j = feature / 2;
                    double prior = panel[member][k][j];
                    double own = measures[member][k][j];
                    double count = errors[k][j % 2];
                    return feature % 2 == 0 || Double.isNaN(own)
                            ? prior
                            : prior + (own - prior) * count / (count + PRIOR_ERRORS[j % 2]);
                }));
        return step -> HorizonGrid.between(steps, rows, step);
    }
}
