package dev.epitide.pointprocess.internal.reinforced;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/**
 * The cases in one window, as the reinforced Poisson likelihood needs them. Its cost depends on the number of distinct
 * times, not of cases.
 *
 * <p>The exposure {@code (m + n) F(T) - sum F(t_i)} is a weighted sum of F at some knots. A step with no report is left
 * out of it by two more knots.
 */
public final class WindowCases {
    /** The length of the window, T. */
    final double length;

    /** The cases in the window, n. */
    final double cases;

    /** All who can cause cases at its end, m + n. */
    final double infectious;

    private final double[] logKnots;
    private final double[] weights;
    private final double logLength;
    private final double meanLog;
    private final double meanSquaredLog;

    private WindowCases(double length, double before, double[] times, double[] counts, double timing) {
        this.length = length;
        logLength = Math.log(length);
        double[] knots = new double[2 * times.length + 1];
        double[] signed = new double[knots.length];
        int size = 0;
        double total = 0;
        double logs = 0;
        double squares = 0;
        for (int i = 0; i < times.length; i++) {
            if (Double.isNaN(counts[i])) {
                double from = times[i] - timing;
                if (from > 1e-9) {
                    knots[size] = Math.log(from);
                    signed[size++] = before + total;
                }
                knots[size] = Math.log(from + 1);
                signed[size++] = -(before + total);
            } else if (counts[i] > 0) {
                double log = Math.log(times[i]);
                knots[size] = log;
                signed[size++] = -counts[i];
                total += counts[i];
                logs += counts[i] * log;
                squares += counts[i] * log * log;
            }
        }
        cases = total;
        infectious = before + total;
        knots[size] = logLength;
        signed[size++] = infectious;
        logKnots = Arrays.copyOf(knots, size);
        weights = Arrays.copyOf(signed, size);
        meanLog = total > 0 ? logs / total : 0;
        meanSquaredLog = total > 0 ? squares / total : 0;
    }

    /** Puts each step's cases at the same point of it: 0.5 is its middle, and 1 its end. */
    public static WindowCases ofCounts(double[] counts, double before, double timing) {
        return new WindowCases(
                counts.length, before, DoubleArrays.fill(counts.length, i -> i + timing), counts, timing);
    }

    static WindowCases ofEvents(double[] times, double length, double before) {
        return new WindowCases(length, before, times, DoubleArrays.fill(times.length, i -> 1), 0);
    }

    public LogNormalRelaxation relaxation(double a, double b) {
        return new LogNormalRelaxation(a, b, logLength);
    }

    /** The negative log-likelihood per case with the rate profiled out, and its derivatives in a and b. */
    public record Slope(
            double cost, double byA, double byB, double curveAA, double curveAB, double curveBB, double exposure) {}

    /**
     * The derivatives are moments of u under the exposure: the gradient is their excess over the cases' own, and the
     * curvature is the covariance of u and u squared.
     */
    public Slope slope(LogNormalRelaxation f) {
        double m0 = 0;
        double d0 = 0;
        double d1 = 0;
        double d2 = 0;
        double d3 = 0;
        for (int k = 0; k < logKnots.length; k++) {
            double u = logKnots[k];
            double score = f.score(u);
            double density = f.density(score);
            double edge = weights[k] * density;
            m0 += weights[k] * f.below(score, density);
            d0 += edge;
            d1 += edge * u;
            d2 += edge * u * u;
            d3 += edge * u * u * u;
        }
        double variance = f.sigma * f.sigma;
        double reach = f.sigma / m0;
        double m1 = f.mu - reach * d0;
        double m2 = f.mu * m1 + variance - reach * d1;
        double m3 = f.mu * m2 + 2 * variance * m1 - reach * d2;
        double m4 = f.mu * m3 + 3 * variance * m2 - reach * d3;
        double squaredScore = (meanSquaredLog - 2 * f.mu * meanLog + f.mu * f.mu) / variance;
        double cost = Math.log(m0 * f.sigma) + f.logScale() + squaredScore / 2;
        return new Slope(cost, m1 - meanLog, m2 - meanSquaredLog, m2 - m1 * m1, m3 - m1 * m2, m4 - m2 * m2, m0);
    }
}
