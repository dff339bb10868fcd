package dev.epitide.pointprocess.internal.reinforced;

import dev.epitide.core.internal.numbers.Bounds;
import org.apache.commons.numbers.gamma.Erfcx;

/**
 * The log-normal relaxation function in its natural parameters: {@code t f(t)} is proportional to
 * {@code exp(a u + b u^2)} with {@code u = log t}. In them the likelihood is concave. All its masses are divided by a
 * common factor that depends on the time of reference, which keeps them finite however far into a tail that lies.
 */
public final class LogNormalRelaxation {
    /** Sigma stays between 0.1 and 10. */
    static final double LOWEST_B = -50;

    static final double HIGHEST_B = -0.005;

    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    final double a;
    final double b;
    final double mu;
    final double sigma;

    /** The masses are relative to the normal density at this score. */
    private final double anchor;

    private final double whole;

    LogNormalRelaxation(double a, double b, double logReference) {
        this.a = a;
        this.b = Bounds.clamp(b, LOWEST_B, HIGHEST_B);
        sigma = Math.sqrt(-0.5 / this.b);
        mu = a * sigma * sigma;
        anchor = Math.min(0, score(logReference));
        whole = ROOT_TWO_PI * Math.exp(Math.min(600, anchor * anchor / 2));
    }

    double score(double logTime) {
        return (logTime - mu) / sigma;
    }

    /** Returns the logarithm of the factor by which masses and densities are divided. */
    double logScale() {
        return -anchor * anchor / 2 - Math.log(ROOT_TWO_PI);
    }

    double density(double score) {
        return Math.exp(Math.min(600, (anchor - score) * (anchor + score) / 2));
    }

    /** Returns the mass below a score, given the density there. */
    double below(double score, double density) {
        double tail = density * ROOT_TWO_PI / 2 * Erfcx.value(Math.abs(score) / Math.sqrt(2));
        return score < 0 ? tail : whole - tail;
    }

    /** Returns the mass before a time, which may be zero or infinite. */
    double before(double time) {
        double score = score(Math.log(time));
        return Double.isInfinite(score) ? (score < 0 ? 0 : whole) : below(score, density(score));
    }
}
