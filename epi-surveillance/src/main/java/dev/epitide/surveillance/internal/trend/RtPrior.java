package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A Gaussian process for the logarithm of Rt, in the Hilbert space approximation of Solin and Särkkä (2020). All priors share one basis of cosines, and
 * differ in the variances of its coefficients.
 *
 * @param smoothDays the length scale of a squared exponential kernel, or 0 for an Ornstein-Uhlenbeck process, which is nearly a random walk
 * @param scale the standard deviation of a smooth process, and ten times that of a rough one's daily change
 */
record RtPrior(double smoothDays, double scale) {
    /** The prior of the scale is log-normal, with this median and a deviation of 1. */
    static final double USUAL_SCALE = 0.3;

    static final List<RtPrior> ALL = DoubleStream.of(0, 15, 30)
            .boxed()
            .flatMap(days ->
                    DoubleStream.of(0.04, 0.08, 0.14, 0.25, 0.45, 0.8, 1.5).mapToObj(scale -> new RtPrior(days, scale)))
            .toList();

    /** A rough process returns toward its mean over so many days. */
    private static final double REVERSION_DAYS = 30;

    /**
     * Every prior also has a short-term Ornstein-Uhlenbeck component, with this standard deviation and time scale. The delay hides it from the reports, and without it a smooth fit
     * would claim to know each day's Rt to 1%.
     */
    private static final double SHORT_TERM_DEVIATION = 0.03;

    private static final double SHORT_TERM_DAYS = 7;

    boolean isRough() {
        return smoothDays == 0;
    }

    /** Rough and smooth courses are equally likely beforehand. */
    double logWeight() {
        return Math.log(isRough() ? 1 : 0.5) - Math.pow(Math.log(scale / USUAL_SCALE), 2) / 2;
    }

    /** Returns the variance of the changes that are too fast for cosines with so many days in half a period, by the midpoint rule. */
    double varianceBeyond(double days) {
        int points = 16;
        double width = Math.PI * (1 - 1 / days) / points;
        return DoubleArrays.sum(DoubleArrays.fill(points, i -> variance(Math.PI / days + (i + 0.5) * width)))
                * width
                / Math.PI;
    }

    /** Returns the spectral density at a frequency in radians a day. */
    double variance(double frequency) {
        return 2
                        * SHORT_TERM_DEVIATION
                        * SHORT_TERM_DEVIATION
                        * SHORT_TERM_DAYS
                        / (1 + Math.pow(frequency * SHORT_TERM_DAYS, 2))
                + (isRough()
                        ? Math.pow(scale / 10, 2) / (frequency * frequency + Math.pow(REVERSION_DAYS, -2))
                        : scale
                                * scale
                                * Math.sqrt(2 * Math.PI)
                                * smoothDays
                                * Math.exp(-Math.pow(frequency * smoothDays, 2) / 2));
    }
}
