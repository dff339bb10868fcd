package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two nested regressions of the target's change at each step, as in a test of Granger causality: on its own history, and on that and
 * the leads. Both pool the locations. Leads enter by forward selection on their held-out errors over the near steps together, so none
 * is accepted at one step and refused at the next.
 */
final class LeadRegression {
    static final int BLOCKS = 8;

    /** The half-lives of a row's weight: for a relation that lasts, and for one that has changed. */
    private static final double LASTING_DAYS = 10 * 365;

    private static final double CHANGING_DAYS = 91;

    /** The short memory must remove this share of the long one's held-out error, since it wins a little by chance too. */
    private static final double CHANGE_MARGIN = 0.1;

    /** Held-out errors count half for so many days of age. */
    private static final double JUDGED_DAYS = 365;

    /** No block's error counts for more than this many times the median one's. */
    private static final double HEAVIEST_BLOCK = 2;

    /** The least penalty, the rows of no effect that add to it, and the factor by which it is also tried larger. */
    private static final double PENALTY = 0.02;

    private static final double PRIOR_ROWS = 2;
    private static final double STRONGER = 8;

    /** The larger penalty must remove this share of the error, since it also costs the leads a part of their effect. */
    private static final double STRONGER_MARGIN = 0.2;

    /** A lead that removes a smaller share of the error is not kept, and one that removes just this counts half. */
    private static final double LEAST_GAIN = 0.02;

    /**
     * What the leads say of one window at each step.
     *
     * @param plain the change that the regression without them gives
     * @param added what they add to that, shrunk by the evidence for them
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Correction(double[] plain, double[] added) {}

    /** The leads that were kept, numbered from 1. */
    final List<Integer> kept = new ArrayList<>();

    /** By step, the share of the squared error that the kept leads and their forecasts remove, shrunk and smoothed. */
    final double[] gains;

    private final LeadDesign design;
    private final List<DiscountedRidge> bySteps = new ArrayList<>();

    /** By step, the rows of the windows to forecast from. */
    private final List<double[][]> latest = new ArrayList<>();

    /** By step, what each block's held-out error counts for. */
    private final List<double[]> blockWeights = new ArrayList<>();

    private final double blockDays;

    /** What each of the near steps counts for. A lead shows most clearly at the first, so the weights fall as one over the square of the weeks ahead. */
    private final double[] near;

    private final Map<List<Integer>, Trial> trials = new HashMap<>();
    private final double credibility;

    /** The best tuning of a set of leads, and the held-out errors by step and block that it gives, weighted by their age. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Trial(DiscountedRidge.Tuning tuning, double[][] errors) {}

    /** Takes the number of leads, that of the windows to forecast from, the last of the near steps, and the steps in a week. */
    LeadRegression(LeadDesign design, int leads, int ahead, int lastNear, int week) {
        this.design = design;
        double[] weights = Arrays.stream(design.steps)
                .filter(step -> step <= lastNear)
                .mapToDouble(step -> Math.pow(Math.max(step, week), -2))
                .toArray();
        near = Arrays.stream(weights)
                .map(weight -> weight / DoubleArrays.sum(weights))
                .toArray();
        List<LocalDate> dates = design.dates();
        Map<LocalDate, Integer> blockOf = IntStream.range(0, dates.size())
                .boxed()
                .collect(Collectors.toMap(dates::get, i -> i * BLOCKS / dates.size()));
        blockDays = (1.0 + ChronoUnit.DAYS.between(dates.get(dates.size() - 1), dates.get(0))) / BLOCKS;
        for (int step : design.steps) {
            Execution.stopIfInterrupted();
            double[][] rows = design.rows(step);
            bySteps.add(design.regression(rows, step, blockOf, BLOCKS));
            blockWeights.add(blockWeights(bySteps.get(bySteps.size() - 1)));
            latest.add(Arrays.copyOfRange(rows, rows.length - ahead, rows.length));
        }
        for (int round = 0; round < leads; round++) {
            List<Integer> before = List.copyOf(kept);
            IntStream.rangeClosed(1, leads)
                    .filter(lead -> !before.contains(lead)
                            && 1 - ratio(byValues(with(before, lead)), byValues(before)) > LEAST_GAIN)
                    .boxed()
                    .max(Comparator.comparingDouble(lead -> credibleGain(before, with(before, lead))))
                    .filter(lead -> credibleGain(before, with(before, lead)) > LEAST_GAIN)
                    .ifPresent(kept::add);
        }
        double credible = credibleGain(List.of(), kept);
        credibility = credible / (credible + LEAST_GAIN);
        gains = Arrays.stream(gainsOf(trial(kept)))
                .map(gain -> credibility * gain)
                .toArray();
    }

    /** Old blocks count less, and so does one in which the target did something that its own history could not foresee at all. */
    private double[] blockWeights(DiscountedRidge regression) {
        double[] errors = regression.heldOutErrors(
                design.columnsOf(List.of(), false),
                new DiscountedRidge.Tuning(LASTING_DAYS / blockDays, STRONGER * PENALTY));
        double most = HEAVIEST_BLOCK * Quantiles.of(errors, 0.5);
        return DoubleArrays.fill(
                BLOCKS,
                block -> Math.pow(0.5, block * blockDays / JUDGED_DAYS)
                        * (errors[block] > most ? most / errors[block] : 1));
    }

    private static List<Integer> with(List<Integer> leads, int more) {
        return Stream.concat(leads.stream(), Stream.of(more)).toList();
    }

    /** Tries some leads by their own values alone. */
    private Trial byValues(List<Integer> leads) {
        return trial(design.columnsOf(leads, false));
    }

    /** Tries them with their forecasts too. */
    private Trial trial(List<Integer> leads) {
        return trial(design.columnsOf(leads, true));
    }

    private Trial trial(int[] columns) {
        return trials.computeIfAbsent(Arrays.stream(columns).boxed().toList(), key -> {
            double penalty = PENALTY + PRIOR_ROWS / design.trainingRows();
            Function<DiscountedRidge.Tuning, Trial> run = tuning -> new Trial(
                    tuning,
                    IntStream.range(0, bySteps.size())
                            .mapToObj(k -> {
                                double[] errors = bySteps.get(k).heldOutErrors(columns, tuning);
                                return DoubleArrays.fill(
                                        BLOCKS,
                                        block -> errors[block] * blockWeights.get(k)[block]);
                            })
                            .toArray(double[][]::new));
            Trial best = run.apply(new DiscountedRidge.Tuning(LASTING_DAYS / blockDays, penalty));
            Trial stronger = run.apply(new DiscountedRidge.Tuning(LASTING_DAYS / blockDays, STRONGER * penalty));
            best = ratio(stronger, best) < 1 - STRONGER_MARGIN ? stronger : best;
            Trial recent = run.apply(new DiscountedRidge.Tuning(
                    Math.max(0.7, CHANGING_DAYS / blockDays), best.tuning().penalty()));
            return ratio(recent, best) < 1 - CHANGE_MARGIN ? recent : best;
        });
    }

    /** Returns the mean over the near steps of one trial's error over another's. */
    private double ratio(Trial trial, Trial other) {
        return overNearSteps(k -> DoubleArrays.sum(trial.errors()[k]) / DoubleArrays.sum(other.errors()[k]));
    }

    private double overNearSteps(IntToDoubleFunction value) {
        return DoubleArrays.sum(DoubleArrays.fill(near.length, k -> near[k] * value.applyAsDouble(k)));
    }

    /** Returns each block's part of the share of the near steps' error that further leads remove. */
    private double[] nearGains(List<Integer> before, List<Integer> after) {
        double[][] without = trial(before).errors();
        double[][] with = trial(after).errors();
        return DoubleArrays.fill(
                BLOCKS,
                block -> overNearSteps(k -> (without[k][block] - with[k][block]) / DoubleArrays.sum(without[k])));
    }

    /** Returns that share, shrunk by its standard error over the blocks as in the positive-part James-Stein estimator. */
    private double credibleGain(List<Integer> before, List<Integer> after) {
        double[] parts = nearGains(before, after);
        double gain = DoubleArrays.sum(parts);
        double[][] errors = trial(before).errors();
        // A block is expected to gain in proportion to its error.
        double variance = DoubleArrays.sum(DoubleArrays.fill(
                        BLOCKS,
                        block -> Math.pow(
                                parts[block]
                                        - gain * overNearSteps(k -> errors[k][block] / DoubleArrays.sum(errors[k])),
                                2)))
                * BLOCKS
                / (BLOCKS - 1);
        return gain > 0 ? Math.max(0, gain - variance / gain) : 0;
    }

    /** Returns by step the share of the held-out squared error that some leads' own values remove, smoothed across the steps. */
    double[] gainsOf(List<Integer> leads) {
        return gainsOf(byValues(leads));
    }

    private double[] gainsOf(Trial trial) {
        double[][] without = trial(List.of()).errors();
        double[][] with = trial.errors();
        double[] own = DoubleArrays.fill(
                without.length,
                k -> DoubleArrays.sum(without[k]) > 0
                        ? 1 - DoubleArrays.sum(with[k]) / DoubleArrays.sum(without[k])
                        : 0);
        return Arrays.stream(HorizonGrid.smoothed(design.steps, own))
                .map(gain -> Bounds.clamp(gain, 0, 1))
                .toArray();
    }

    /** Returns the corrections of the windows to forecast from. They fade at the steps where the gain does. */
    List<Correction> corrections() {
        DiscountedRidge.Tuning tuning = trial(kept).tuning();
        double[][] plain = predictions(List.of(), tuning);
        double[][] full = predictions(kept, tuning);
        return IntStream.range(0, plain[0].length)
                .mapToObj(w -> new Correction(
                        HorizonGrid.smoothed(design.steps, DoubleArrays.column(plain, w)),
                        HorizonGrid.smoothed(
                                design.steps,
                                DoubleArrays.fill(
                                        plain.length,
                                        k -> credibility
                                                * gains[k]
                                                / (gains[k] + LEAST_GAIN)
                                                * (full[k][w] - plain[k][w])))))
                .toList();
    }

    private double[][] predictions(List<Integer> leads, DiscountedRidge.Tuning tuning) {
        int[] columns = design.columnsOf(leads, true);
        return IntStream.range(0, bySteps.size())
                .mapToObj(k -> {
                    double[] coefficients = bySteps.get(k).fit(columns, tuning);
                    return Arrays.stream(latest.get(k))
                            .mapToDouble(row -> DoubleArrays.sum(
                                    DoubleArrays.fill(columns.length, j -> coefficients[j] * row[columns[j]])))
                            .toArray();
                })
                .toArray(double[][]::new);
    }
}
