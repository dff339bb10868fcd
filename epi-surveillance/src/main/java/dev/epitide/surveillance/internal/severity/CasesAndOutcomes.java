package dev.epitide.surveillance.internal.severity;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.delay.DelayEstimate;
import dev.epitide.surveillance.internal.delay.ParametricDelay;
import java.util.Arrays;
import java.util.Comparator;

/** Cases and their outcomes, such as deaths, on the same steps. An unknown value is {@code NaN}, and adds nothing. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record CasesAndOutcomes(double[] cases, double[] outcomes, int daysPerStep) {
    /** While the delay is learnt, the ratio may differ between stretches of about so many days. */
    private static final int STRETCH_DAYS = 120;

    /** The likelihood may have several peaks, so the search starts from the best of these mean delays, in days. */
    private static final double[] FIRST_MEANS = {2, 4, 8, 16, 32};

    /** The outcomes that are expected in a step with no cases before it, which keeps the likelihood finite. */
    private static final double STRAY_OUTCOMES = 1e-3;

    /** A delay that was learnt, with the factor by which overdispersion raises its standard errors. */
    public record Learnt(DelayEstimate estimate, double errorFactor) {}

    /** Returns by step the cases whose outcome should come then (Nishiura and others 2009), or 0 before outcomes are reported. */
    public double[] due(double[] weights) {
        long first = Arrays.stream(outcomes).takeWhile(Double::isNaN).count();
        return DoubleArrays.fill(cases.length, step -> {
            double sum = 0;
            for (int lag = 0; lag < weights.length && lag <= step && step >= first; lag++) {
                sum += Double.isNaN(cases[step - lag]) ? 0 : weights[lag] * cases[step - lag];
            }
            return sum;
        });
    }

    /** Fits a gamma delay by Poisson quasi-likelihood. */
    public Learnt learnDelay() {
        double first = Arrays.stream(FIRST_MEANS)
                .boxed()
                .max(Comparator.comparingDouble(
                        mean -> logLikelihood(new ParametricDelay(ParametricDelay.Family.GAMMA, mean, mean / 2))))
                .orElseThrow();
        DelayEstimate estimate = DelayEstimate.of(ParametricDelay.Family.GAMMA, this::logLikelihood, first, first / 2);
        double[] means = means(estimate.delay());
        // Steps with few expected outcomes would swamp Pearson's statistic.
        double dispersion = DoubleArrays.mean(DoubleArrays.fill(
                means.length, i -> means[i] < 1 ? Double.NaN : Math.pow(outcomes[i] - means[i], 2) / means[i]));
        return new Learnt(estimate, dispersion > 1 ? Math.sqrt(dispersion) : 1);
    }

    private double[] means(ParametricDelay delay) {
        double[] due = due(DoubleArrays.fill(
                Math.min(cases.length, 2 + (int) ((delay.mean + 8 * delay.deviation) / daysPerStep)),
                lag -> delay.chanceOfLag(lag, daysPerStep)));
        double[] means = new double[due.length];
        int stretches = Math.max(1, due.length * daysPerStep / STRETCH_DAYS);
        for (int stretch = 0; stretch < stretches; stretch++) {
            int from = stretch * due.length / stretches;
            int to = (stretch + 1) * due.length / stretches;
            double ratio = DoubleArrays.sum(Arrays.copyOfRange(outcomes, from, to))
                    / DoubleArrays.sum(Arrays.copyOfRange(due, from, to));
            for (int i = from; i < to; i++) {
                means[i] = STRAY_OUTCOMES + (ratio > 0 && due[i] > 0 ? Math.min(1, ratio) * due[i] : 0);
            }
        }
        return means;
    }

    private double logLikelihood(ParametricDelay delay) {
        double[] means = means(delay);
        return DoubleArrays.sum(DoubleArrays.fill(
                means.length, i -> Math.max(0, outcomes[i]) * Math.log(means[i]) - means[i]));
    }
}
