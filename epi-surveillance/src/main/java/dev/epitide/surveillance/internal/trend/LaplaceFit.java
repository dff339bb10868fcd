package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Vectors;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Finds the posterior mode of a {@link ReportModel} with negative binomial reports, by Fisher scoring. There it weighs a grid of priors and overdispersions
 * by their marginal likelihoods, in the Laplace approximation.
 */
final class LaplaceFit {
    /** A prior with its posterior, at the posterior mean of the overdispersion, and its weight summed over all overdispersions. */
    record Candidate(RtPrior prior, LinearisedReports.Posterior posterior, double overdispersion, double logWeight) {}

    /** The variances beyond Poisson's, over the square of the mean. Their prior is log-normal. */
    private static final double[] OVERDISPERSIONS = DoubleArrays.fill(20, i -> 2e-4 * Math.pow(1.7, i));

    private static final double USUAL_OVERDISPERSION = 0.02;
    private static final double OVERDISPERSION_DEVIATION = 2;

    /** The grid is left where the log weight has fallen this far below its peak. */
    static final double NEGLIGIBLE_LOG_WEIGHT = 4;

    /** A report further off than this many standard deviations has its variance raised until it is not. */
    private static final double OUTLIER_DEVIATIONS = 3.5;

    private static final int MOST_ITERATIONS = 40;
    private static final int MOST_HALVINGS = 12;

    /** The search ends when a step gains less in the log posterior. */
    private static final double TOLERANCE = 0.02;

    /** The mode and the hyperparameters depend on each other, and are found in turn at most so often. */
    private static final int MOST_ROUNDS = 4;

    private final ReportModel model;
    private final double[] counts;
    private final double[] robustWeights;
    private ReportModel.State state;
    private List<Candidate> candidates = List.of();

    LaplaceFit(ReportModel model) {
        this.model = model;
        counts =
                model.data.counts().stream().mapToDouble(TrendData.Count::cases).toArray();
        robustWeights = DoubleArrays.fill(counts.length, i -> 1);
        state = model.new State(new double[model.size]);
        RtPrior prior = new RtPrior(0, RtPrior.USUAL_SCALE);
        double overdispersion = USUAL_OVERDISPERSION;
        findMode(prior, overdispersion, true);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Execution.stopIfInterrupted();
            findMode(prior, overdispersion, false);
            candidates = weigh(overdispersion);
            Candidate best = candidates.get(0);
            boolean settled = best.prior().equals(prior) && best.overdispersion() == overdispersion;
            prior = best.prior();
            overdispersion = best.overdispersion();
            if (!discountOutliers(overdispersion) && settled) {
                break;
            }
        }
    }

    ReportModel.State state() {
        return state;
    }

    /** Returns the weightiest first. */
    List<Candidate> candidates() {
        return candidates;
    }

    /** With {@code ofLogs} it fits the logarithms of the counts by least squares, which is nearly linear and so finds the way from far off. */
    private void findMode(RtPrior prior, double overdispersion, boolean ofLogs) {
        double[] precisions = model.precisions(prior);
        double loss = loss(state, precisions, overdispersion, ofLogs);
        for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
            double[] from = state.parameters;
            double[] to = linearise(state.jacobian(), overdispersion, ofLogs).new Posterior(precisions).mean();
            double before = loss;
            for (int halvings = 0; halvings < MOST_HALVINGS && loss == before; halvings++) {
                double share = Math.pow(0.5, halvings);
                ReportModel.State tried =
                        model.new State(DoubleArrays.fill(from.length, j -> from[j] + share * (to[j] - from[j])));
                double own = loss(tried, precisions, overdispersion, ofLogs);
                if (own < loss) {
                    state = tried;
                    loss = own;
                }
            }
            if (!(before - loss > TOLERANCE)) {
                return;
            }
        }
    }

    private double logResidual(ReportModel.State at, int i) {
        return Math.log((counts[i] + 0.5) / at.means[i]);
    }

    private double weight(int i, double mean, double overdispersion) {
        return robustWeights[i] / (1 / mean + model.excessVariance(i, overdispersion));
    }

    /** Returns minus the log posterior, but for a constant. */
    private double loss(ReportModel.State at, double[] precisions, double overdispersion, boolean ofLogs) {
        double sum = 0;
        for (int i = 0; i < counts.length; i++) {
            double size = 1 / model.excessVariance(i, overdispersion);
            sum += ofLogs
                    ? weight(i, counts[i] + 0.5, overdispersion) * Math.pow(logResidual(at, i), 2) / 2
                    : robustWeights[i]
                            * (size * Math.log1p(at.means[i] / size) + counts[i] * Math.log1p(size / at.means[i]));
        }
        for (int j = 0; j < precisions.length; j++) {
            sum += precisions[j] * at.parameters[j] * at.parameters[j] / 2;
        }
        return sum;
    }

    private LinearisedReports linearise(double[][] jacobian, double overdispersion, boolean ofLogs) {
        return new LinearisedReports(
                jacobian,
                DoubleArrays.fill(
                        counts.length,
                        i -> Vectors.dot(jacobian[i], state.parameters)
                                + (ofLogs ? logResidual(state, i) : counts[i] / state.means[i] - 1)),
                DoubleArrays.fill(
                        counts.length, i -> weight(i, ofLogs ? counts[i] + 0.5 : state.means[i], overdispersion)));
    }

    /** Returns whether a report's weight has changed by much. */
    private boolean discountOutliers(double overdispersion) {
        boolean changed = false;
        for (int i = 0; i < counts.length; i++) {
            double mean = state.means[i];
            // With a case more in the variance, a lone case where few were expected is no outlier.
            double squared =
                    Math.pow(counts[i] - mean, 2) / (1 + mean + mean * mean * model.excessVariance(i, overdispersion));
            double own = Math.min(1, OUTLIER_DEVIATIONS * OUTLIER_DEVIATIONS / squared);
            changed |= own < robustWeights[i] / 2 || own > 2 * robustWeights[i];
            robustWeights[i] = own;
        }
        return changed;
    }

    /** Walks the overdispersions to both sides of a guess, for as long as some prior has weight there. */
    private List<Candidate> weigh(double guess) {
        double[][] jacobian = state.jacobian();
        List<double[]> precisions = RtPrior.ALL.stream().map(model::precisions).toList();
        Map<Integer, List<LinearisedReports.Posterior>> grid = new TreeMap<>();
        double peak = Double.NEGATIVE_INFINITY;
        int start = nearest(guess);
        for (int direction : new int[] {1, -1}) {
            double highest = Double.POSITIVE_INFINITY;
            for (int at = direction > 0 ? start : start - 1;
                    at >= 0 && at < OVERDISPERSIONS.length && highest > peak - NEGLIGIBLE_LOG_WEIGHT;
                    at += direction) {
                LinearisedReports reports = linearise(jacobian, OVERDISPERSIONS[at], false);
                grid.put(
                        at,
                        precisions.stream()
                                .map(own -> reports.new Posterior(own))
                                .toList());
                int here = at;
                highest = DoubleArrays.max(DoubleArrays.fill(precisions.size(), prior -> logWeight(grid, here, prior)));
                peak = Math.max(peak, highest);
            }
        }
        return IntStream.range(0, precisions.size())
                .mapToObj(prior -> summed(grid, prior))
                .sorted(Comparator.comparingDouble(candidate -> -candidate.logWeight()))
                .toList();
    }

    private static double logWeight(Map<Integer, List<LinearisedReports.Posterior>> grid, int at, int prior) {
        return Objects.requireNonNull(grid.get(at)).get(prior).logEvidence
                + RtPrior.ALL.get(prior).logWeight()
                - Math.pow(Math.log(OVERDISPERSIONS[at] / USUAL_OVERDISPERSION) / OVERDISPERSION_DEVIATION, 2) / 2;
    }

    private static Candidate summed(Map<Integer, List<LinearisedReports.Posterior>> grid, int prior) {
        int[] tried = grid.keySet().stream().mapToInt(at -> at).toArray();
        double[] logs = DoubleArrays.fill(tried.length, i -> logWeight(grid, tried[i], prior));
        double peak = DoubleArrays.max(logs);
        double[] weights = DoubleArrays.fill(logs.length, i -> Math.exp(logs[i] - peak));
        double total = DoubleArrays.sum(weights);
        int mean =
                nearest(Vectors.dot(weights, DoubleArrays.fill(tried.length, i -> OVERDISPERSIONS[tried[i]])) / total);
        return new Candidate(
                RtPrior.ALL.get(prior),
                Objects.requireNonNull(grid.get(mean)).get(prior),
                OVERDISPERSIONS[mean],
                peak + Math.log(total));
    }

    private static int nearest(double overdispersion) {
        return DoubleArrays.order(DoubleArrays.fill(
                OVERDISPERSIONS.length, i -> Math.abs(Math.log(OVERDISPERSIONS[i] / overdispersion))))[0];
    }
}
