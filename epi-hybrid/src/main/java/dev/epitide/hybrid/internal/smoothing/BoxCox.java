package dev.epitide.hybrid.internal.smoothing;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.stream.Stream;

/** The Box-Cox transformation (Box and Cox 1964) of one more than the cases. */
record BoxCox(double power) {
    /** From noise in proportion to the level, to that of counting. */
    private static final double[] POWERS = {0, 0.25, 0.5};

    static Stream<BoxCox> candidates() {
        return Arrays.stream(POWERS).mapToObj(BoxCox::new);
    }

    /** Returns the log-likelihood of a case, if the changes of the values on this scale over some steps are normal with one variance. */
    double logLikelihood(double[] cases, double[] values, int steps) {
        double[] squares =
                DoubleArrays.fill(Math.max(0, cases.length - steps), t -> Math.pow(values[t + steps] - values[t], 2));
        double logJacobian = (power - 1)
                * DoubleArrays.mean(DoubleArrays.fill(
                        squares.length, t -> Math.log(1 + cases[t]) + Math.log(1 + cases[t + steps])))
                / 2;
        return logJacobian - Math.log(DoubleArrays.mean(squares) + 1e-12) / 2;
    }

    double apply(double cases) {
        return power == 0 ? Math.log1p(cases) : (Math.pow(1 + cases, power) - 1) / power;
    }

    double invert(double value) {
        return value <= 0 ? 0 : power == 0 ? Math.expm1(value) : Math.pow(1 + power * value, 1 / power) - 1;
    }

    /** Returns the standard deviation that Poisson noise around a mean has on this scale. */
    double countingNoise(double cases) {
        return Math.sqrt(cases + 0.25) * Math.pow(1 + cases, power - 1);
    }
}
