package dev.epitide.proving;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.stacking.StackingModel;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * The loss of a stacking model on some examples: the pinball loss on the log scale and on counts, each relative to that of equal weights in the example's group.
 * Panels count the same, however many series they have.
 */
final class StackingLoss {
    static final StackingModel EQUAL_WEIGHTS = new StackingModel(new double[StackingModel.COEFFICIENTS.size()]);

    private static final double[] LEVELS = Distribution.hubLevels();

    /** The share of the loss that is on counts. Contests are ranked on both scales. */
    private static final double COUNT_SHARE = 0.5;

    /** What steps beyond the fourth week or month count for, and a single series beside a panel. Most users ask for neither. */
    private static final double FAR_WEIGHT = 0.4;

    private static final double SINGLE_WEIGHT = 0.4;

    /** What a simulated family counts for beside a real panel. */
    private static final double SIMULATED_WEIGHT = 0.6;

    /** The loss of the outer quantiles is small, and users rely on them. So each level counts as the reciprocal of {@code 4 p (1 - p)} to this power. */
    private static final double TAIL_POWER = 0.4;

    /** The log loss counts as the reciprocal of the forecast's deviation to this power, since predictable series would otherwise count for little. */
    private static final double PRECISION_POWER = 0.2;

    /** A group with so many examples counts half. */
    private static final double FEW_EXAMPLES = 300;

    private static final double[] LEVEL_WEIGHTS =
            DoubleArrays.fill(LEVELS.length, q -> Math.pow(4 * LEVELS[q] * (1 - LEVELS[q]), -TAIL_POWER));

    /** Added to a deviation of the logarithm, before it scales an example. */
    private static final double LEAST_DEVIATION = 0.05;

    /** The knee lies this far above the median of equal weights. */
    private static final double KNEE = 1.5;

    private final List<StackingExample> examples;

    /** What each example's two losses are multiplied by. */
    private final double[] logWeights;

    private final double[] countWeights;

    /** The logarithm above which each example's count scale goes on as a straight line, so that no one forecast rules the fit. */
    private final double[] knees;

    /** The running sum of the examples' importances: how much each loss changes with its quantiles. */
    private final double[] cumulative;

    StackingLoss(List<StackingExample> examples) {
        this.examples = examples;
        logWeights = new double[examples.size()];
        countWeights = new double[examples.size()];
        knees = new double[examples.size()];
        cumulative = new double[examples.size()];

        Map<StackingExample.Group, double[]> totals = new LinkedHashMap<>();
        for (int i = 0; i < logWeights.length; i++) {
            StackingExample example = examples.get(i);
            double[] quantiles = EQUAL_WEIGHTS.combine(example.inputs()).quantiles();
            // These weights know nothing of the outcome, so the loss stays proper.
            logWeights[i] = Math.pow(HorizonGrid.deviation(quantiles) + LEAST_DEVIATION, -PRECISION_POWER);
            countWeights[i] =
                    1 / Math.sqrt(1 + Math.max(example.usualCases(), Math.expm1(HorizonGrid.median(quantiles))));
            knees[i] = HorizonGrid.median(quantiles) + KNEE;
            double[] total = totals.computeIfAbsent(example.group(), group -> new double[3]);
            total[0] += loss(quantiles, i, logWeights[i], 0, new double[LEVELS.length]);
            total[1] += loss(quantiles, i, 0, countWeights[i], new double[LEVELS.length]);
            total[2]++;
        }
        ToDoubleFunction<StackingExample.Group> worth = group -> {
            double count = Objects.requireNonNull(totals.get(group))[2];
            return (group.far() ? FAR_WEIGHT : 1)
                    * (group.pooled() ? 1 : SINGLE_WEIGHT)
                    * count
                    / (count + FEW_EXAMPLES);
        };
        Map<String, Double> panels = totals.keySet().stream()
                .collect(Collectors.groupingBy(StackingExample.Group::panel, Collectors.summingDouble(worth)));
        for (int i = 0; i < logWeights.length; i++) {
            StackingExample.Group group = examples.get(i).group();
            double[] total = Objects.requireNonNull(totals.get(group));
            double share = (SimulatedFamily.hasLabel(group.panel()) ? SIMULATED_WEIGHT : 1)
                    * worth.applyAsDouble(group)
                    / Objects.requireNonNull(panels.get(group.panel()))
                    / panels.size();
            logWeights[i] *= (1 - COUNT_SHARE) * share / total[0];
            countWeights[i] *= COUNT_SHARE * share / total[1];
            cumulative[i] =
                    (i == 0 ? 0 : cumulative[i - 1]) + logWeights[i] + countWeights[i] * Math.exp(knees[i] - KNEE / 2);
        }
    }

    /** Estimates the gradient from so many examples, each drawn by its importance. */
    double[] sampledGradient(StackingModel model, int draws, SeededRandom random) {
        double[] gradient = new double[StackingModel.COEFFICIENTS.size()];
        double total = cumulative[cumulative.length - 1];
        for (int draw = 0; draw < draws; draw++) {
            int found = Arrays.binarySearch(cumulative, total * (draw + random.uniform()) / draws);
            int i = found < 0 ? -found - 1 : found;
            add(model, i, total / (cumulative[i] - (i == 0 ? 0 : cumulative[i - 1])) / draws, gradient);
        }
        return gradient;
    }

    /** Returns a multiple of one example's part of the loss, and adds its gradient to an array. */
    double add(StackingModel model, int example, double multiple, double[] gradient) {
        StackingModel.Combination combination =
                model.combine(examples.get(example).inputs());
        double[] slopes = new double[LEVELS.length];
        double loss = loss(
                combination.quantiles(),
                example,
                multiple * logWeights[example],
                multiple * countWeights[example],
                slopes);
        combination.addGradient(slopes, gradient);
        return loss;
    }

    /** Fills an array with the derivatives by the quantiles. */
    private double loss(double[] quantiles, int example, double onLogs, double onCounts, double[] slopes) {
        double truth = examples.get(example).truth();
        double knee = knees[example];
        double cases = Math.exp(Math.min(truth, knee)) * (1 + Math.max(0, truth - knee));
        double sum = 0;
        for (int q = 0; q < LEVELS.length; q++) {
            double slope = LEVEL_WEIGHTS[q] * ((truth < quantiles[q] ? 1 : 0) - LEVELS[q]);
            double steepness = Math.exp(Math.min(quantiles[q], knee));
            double forecast = steepness * (1 + Math.max(0, quantiles[q] - knee));
            sum += slope * (onLogs * (quantiles[q] - truth) + onCounts * (forecast - cases));
            slopes[q] = slope * (onLogs + onCounts * steepness);
        }
        return sum;
    }
}
