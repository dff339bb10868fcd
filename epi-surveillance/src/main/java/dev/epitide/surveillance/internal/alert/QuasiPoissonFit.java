package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Vectors;

/** A quasi-Poisson regression with a log link. It starts and stops as R's {@code glm} does, so the two agree even where a mean tends to 0. */
final class QuasiPoissonFit {
    private static final int MOST_ITERATIONS = 25;
    private static final double TOLERANCE = 1e-8;
    private static final double START = 0.1;

    final LogLinearStep step;
    final boolean converged;

    /** Pearson's estimate, which may be below 1. */
    final double dispersion;

    /** The dispersion behind the standard errors of R's surveillance, which puts the prior weights in the place of the working ones. */
    final double errorDispersion;

    private final DesignRow[] design;
    private final double[] counts;
    private final double[] means;
    private final double[] weights;

    /** Takes the length of time behind each count, and its prior weight. */
    QuasiPoissonFit(DesignRow[] design, int columns, double[] counts, double[] exposures, double[] priors) {
        this.design = design;
        this.counts = counts;
        int size = counts.length;
        means = DoubleArrays.fill(size, i -> counts[i] + START);
        weights = new double[size];
        double[] logRates = DoubleArrays.fill(size, i -> Math.log(means[i] / exposures[i]));
        double[] observedLogRates =
                DoubleArrays.fill(size, i -> counts[i] > 0 ? Math.log(counts[i] / exposures[i]) : 0);
        double[] responses = new double[size];
        double deviance = Double.POSITIVE_INFINITY;
        double change;
        int iterations = 0;
        LogLinearStep last;
        do {
            for (int i = 0; i < size; i++) {
                weights[i] = priors[i] * means[i];
                responses[i] = logRates[i] + counts[i] / means[i] - 1;
            }
            last = new LogLinearStep(design, responses, weights, new double[columns]);
            double next = 0;
            for (int i = 0; i < size; i++) {
                logRates[i] = last.predict(design[i]);
                means[i] = Math.max(Math.ulp(1.0), exposures[i] * Math.exp(logRates[i]));
                next += 2 * priors[i] * (counts[i] * (observedLogRates[i] - logRates[i] - 1) + means[i]);
            }
            change = Math.abs(next - deviance) / (Math.abs(next) + START);
            deviance = next;
        } while (change >= TOLERANCE && ++iterations < MOST_ITERATIONS);
        step = last;
        converged = change < TOLERANCE;
        double[] squares = DoubleArrays.fill(size, i -> Math.pow(counts[i] / means[i] - 1, 2));
        dispersion = Vectors.dot(weights, squares) / freedom();
        errorDispersion = Vectors.dot(priors, squares) / freedom();
    }

    int freedom() {
        return counts.length - step.coefficients.length;
    }

    /** Returns the standardised Anscombe residuals, with a dispersion of at least 1. Only the high ones matter, so a count below its mean has 0. */
    double[] anscombeResiduals() {
        return DoubleArrays.fill(counts.length, i -> {
            if (counts[i] <= means[i]) {
                return 0;
            }
            double leverage = weights[i] * step.variance(design[i]);
            double ratio = counts[i] / means[i];
            return 1.5
                    * (Math.cbrt(ratio * ratio) - 1)
                    * Math.sqrt(means[i] / (Math.max(1, dispersion) * (1 - leverage)));
        });
    }
}
