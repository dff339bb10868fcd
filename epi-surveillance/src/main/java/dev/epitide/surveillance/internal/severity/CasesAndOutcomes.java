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

    /**
     * A log-normal prior for the delay's deviation over its mean, which is from 0.3 to 0.9 for most delays to death. Without it, a nearly fixed delay wins
     * by matching the noise of the two series.
     */
    private static final double USUAL_VARIATION = 0.55;

    private static final double VARIATION_DEVIATION = 0.25;

    /** The outcomes that are expected in a step with no cases before it, which keeps the likelihood finite. */
    private static final double STRAY_OUTCOMES = 1e-3;

    /** Daily data of so many days is compared by weeks, or the delay would be chosen to line up the weekdays of the two series. */
    private static final int DAYS_FOR_WEEKS = 84;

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

    /** Fits a gamma delay by penalised Poisson quasi-likelihood. A first fit gives the dispersion. */
    public DelayEstimate learnDelay() {
        ParametricDelay first = Arrays.stream(FIRST_MEANS)
                .mapToObj(mean -> new ParametricDelay(ParametricDelay.Family.GAMMA, mean, USUAL_VARIATION * mean))
                .max(Comparator.comparingDouble(delay -> logPosterior(delay, 1)))
                .orElseThrow();
        double[] seen = grouped(outcomes);
        double[] means = grouped(means(fit(first, 1).delay()));
        // Steps with few expected outcomes would swamp Pearson's statistic.
        double dispersion = DoubleArrays.mean(DoubleArrays.fill(
                means.length, i -> means[i] < 1 ? Double.NaN : Math.pow(seen[i] - means[i], 2) / means[i]));
        return fit(first, dispersion > 1 ? dispersion : 1);
    }

    private DelayEstimate fit(ParametricDelay first, double dispersion) {
        return DelayEstimate.of(first.family, delay -> logPosterior(delay, dispersion), first.mean, first.deviation);
    }

    private double[] grouped(double[] values) {
        int steps = daysPerStep == 1 && values.length >= DAYS_FOR_WEEKS ? 7 : 1;
        return DoubleArrays.fill(
                (values.length + steps - 1) / steps,
                i -> Math.max(0, DoubleArrays.sum(Arrays.copyOfRange(values, i * steps, (i + 1) * steps))));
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

    private double logPosterior(ParametricDelay delay, double dispersion) {
        double[] seen = grouped(outcomes);
        double[] means = grouped(means(delay));
        return DoubleArrays.sum(DoubleArrays.fill(means.length, i -> seen[i] * Math.log(means[i]) - means[i]))
                        / dispersion
                - Math.pow(Math.log(delay.deviation / delay.mean / USUAL_VARIATION) / VARIATION_DEVIATION, 2) / 2;
    }
}
