package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * A rising change of scale and its inverse. Since it keeps order, it carries quantiles to quantiles. Immutable.
 *
 * @since 0.1.0
 */
public final class Transform {
    private final DoubleUnaryOperator forward;
    private final DoubleUnaryOperator inverse;

    private Transform(DoubleUnaryOperator forward, DoubleUnaryOperator inverse) {
        this.forward = forward;
        this.inverse = inverse;
    }

    /** Returns {@code log(1 + x)}, with negative values taken as zero. */
    public static Transform log1p() {
        return new Transform(x -> Math.log1p(Math.max(0, x)), y -> Math.expm1(Math.max(0, y)));
    }

    /** Returns {@code x} to a positive power, such as 0.25, with negative values taken as zero. */
    public static Transform power(double exponent) {
        requirePositive("exponent", exponent);
        return new Transform(x -> Math.pow(Math.max(0, x), exponent), y -> Math.pow(Math.max(0, y), 1 / exponent));
    }

    /** Returns {@code (x - centre) / scale} for a positive scale. */
    public static Transform affine(double centre, double scale) {
        requirePositive("scale", scale);
        return new Transform(x -> (x - centre) / scale, y -> y * scale + centre);
    }

    /** Returns the map of the training values' range onto 0 to 1. Constant values go to 0. */
    public static Transform minMax(double... training) {
        double[] known = DoubleArrays.observed(training);
        double min = Arrays.stream(known).min().orElse(0);
        double max = Arrays.stream(known).max().orElse(0);
        return affine(min, max > min ? max - min : 1);
    }

    private static void requirePositive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException("The " + name + " is " + value + ". Give a positive number.");
        }
    }

    /** Returns this transform followed by another. */
    public Transform andThen(Transform next) {
        return new Transform(forward.andThen(next.forward), next.inverse.andThen(inverse));
    }

    /** Transforms a value. Missing stays missing. */
    public double apply(double value) {
        return forward.applyAsDouble(value);
    }

    /** Transforms every value of a series. */
    public TimeSeries apply(TimeSeries series) {
        return series.withValues(DoubleArrays.fill(series.size(), i -> apply(series.value(i))));
    }

    /** Takes a value back to the original scale. */
    public double invert(double value) {
        return inverse.applyAsDouble(value);
    }
}
