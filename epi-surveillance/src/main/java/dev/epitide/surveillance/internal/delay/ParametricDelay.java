package dev.epitide.surveillance.internal.delay;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.series.Normal;
import java.util.stream.DoubleStream;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.hipparchus.distribution.continuous.WeibullDistribution;
import org.hipparchus.special.Gamma;

/** A continuous distribution of a delay in days, named by its mean and standard deviation. */
public final class ParametricDelay {
    public enum Family {
        GAMMA,
        LOG_NORMAL,
        WEIBULL
    }

    /** The share of the distribution that its nodes may leave out. */
    private static final double TAIL = 1e-5;

    private static final int LONGEST_DAYS = 730;

    public final Family family;
    public final double mean;
    public final double deviation;

    /** For the log-normal, the deviation and the exponential of the mean of the logarithm. */
    private final double shape;

    private final double scale;

    public ParametricDelay(Family family, double mean, double deviation) {
        this.family = family;
        this.mean = mean;
        this.deviation = deviation;
        double relativeVariance = Math.pow(deviation / mean, 2);
        shape = switch (family) {
            case GAMMA -> 1 / relativeVariance;
            case LOG_NORMAL -> Math.sqrt(Math.log1p(relativeVariance));
            case WEIBULL -> weibullShape(relativeVariance);
        };
        scale = mean / Math.exp(logUnitMean());
    }

    private static double weibullShape(double relativeVariance) {
        return Math.exp(new BrentSolver(1e-13, 1e-13)
                .solve(
                        500,
                        log -> Gamma.logGamma(1 + 2 / Math.exp(log))
                                - 2 * Gamma.logGamma(1 + 1 / Math.exp(log))
                                - Math.log1p(relativeVariance),
                        -5,
                        15));
    }

    /** Returns the logarithm of the mean at a scale of 1. */
    private double logUnitMean() {
        return switch (family) {
            case GAMMA -> Math.log(shape);
            case LOG_NORMAL -> shape * shape / 2;
            case WEIBULL -> Gamma.logGamma(1 + 1 / shape);
        };
    }

    /** Returns the part of a moment, up to the second, that comes from the delays above or below some days. */
    private double partialMoment(int order, double days, boolean above) {
        double moment = order == 0 ? 1 : order == 1 ? mean : mean * mean + deviation * deviation;
        if (days <= 0) {
            return above ? moment : 0;
        }
        return moment
                * switch (family) {
                    case GAMMA -> gammaTail(shape + order, days / scale, above);
                    case LOG_NORMAL ->
                        Normal.above((above ? 1 : -1) * (Math.log(days / scale) / shape - order * shape));
                    case WEIBULL -> gammaTail(1 + order / shape, Math.min(1e300, Math.pow(days / scale, shape)), above);
                };
    }

    private static double gammaTail(double shape, double value, boolean above) {
        return above ? RegularizedGamma.Q.value(shape, value) : RegularizedGamma.P.value(shape, value);
    }

    /** Returns the integral of the distribution function up to some days, or of the survival function from there on. */
    private double integral(double days, boolean above) {
        return (above ? -1 : 1) * (days * partialMoment(0, days, above) - partialMoment(1, days, above));
    }

    /** Returns the chance that the second event falls so many steps after the step of the first, which may come at any time within its own. */
    public double chanceOfLag(int steps, int daysPerStep) {
        // A second difference of either integral, of which the smaller loses fewer digits.
        boolean above = steps * daysPerStep > mean;
        return (integral((steps + 1.0) * daysPerStep, above)
                        - 2 * integral((double) steps * daysPerStep, above)
                        + integral((steps - 1.0) * daysPerStep, above))
                / daysPerStep;
    }

    /** Returns the chance of at most so many steps. */
    public double chanceOfLagUpTo(int steps, int daysPerStep) {
        return (integral((steps + 1.0) * daysPerStep, false) - integral((double) steps * daysPerStep, false))
                / daysPerStep;
    }

    public RealDistribution distribution() {
        return switch (family) {
            case GAMMA -> new GammaDistribution(shape, scale);
            case LOG_NORMAL -> new LogNormalDistribution(Math.log(scale), shape);
            case WEIBULL -> new WeibullDistribution(shape, scale);
        };
    }

    /** Returns two nodes for each day, with the mass, the mean and the variance that the distribution has within it. */
    public DelayNodes nodes() {
        DoubleStream.Builder days = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int day = 0; day < LONGEST_DAYS && partialMoment(0, day, true) > TAIL; day++) {
            int from = day;
            double[] moments = DoubleArrays.fill(
                    3, order -> partialMoment(order, from, true) - partialMoment(order, from + 1, true));
            if (moments[0] > TAIL * TAIL) {
                double centre = Bounds.clamp(moments[1] / moments[0], day, day + 1);
                double spread = Bounds.clamp(
                        Math.sqrt(Math.max(0, moments[2] / moments[0] - centre * centre)),
                        0,
                        Math.min(centre - day, day + 1 - centre));
                days.add(centre - spread).add(centre + spread);
                weights.add(moments[0] / 2).add(moments[0] / 2);
            }
        }
        return new DelayNodes(days.build().toArray(), weights.build().toArray());
    }
}
