package dev.epitide.pointprocess;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.pointprocess.internal.renewal.CoriChecks;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.special.Gamma;

/**
 * The distribution of the days from one case to a case it causes. Immutable.
 *
 * @since 0.1.0
 */
public final class GenerationInterval {
    private static final int LONGEST_DAYS = 1_000;

    /** By day, from day 0. */
    private final double[] probabilities;

    /** The mean and the deviation of the gamma that it stands for, or nothing. */
    private final double[] moments;

    private GenerationInterval(double[] probabilities, double... moments) {
        this.moments = moments;
        double total = DoubleArrays.sum(probabilities);
        this.probabilities = DoubleArrays.fill(probabilities.length, day -> probabilities[day] / total);
    }

    /**
     * Returns the interval with a probability for each day, from day 0.
     *
     * @throws InputException unless that of day 0 is zero, none is negative, and they sum to 1 within 1%
     */
    public static GenerationInterval of(double... probabilities) {
        if (probabilities.length < 2
                || probabilities[0] != 0
                || !Arrays.stream(probabilities).allMatch(p -> p >= 0)
                || !(Math.abs(DoubleArrays.sum(probabilities) - 1) <= 0.01)) {
            throw new InputException(
                    "The generation interval's probabilities are not valid. Start with 0 for day 0, give none below 0, and make them sum to 1, not "
                            + NumberText.rounded(DoubleArrays.sum(probabilities)) + ".");
        }
        return new GenerationInterval(probabilities);
    }

    /**
     * Returns one day plus a gamma distribution, with this mean and standard deviation in days, cut into days as in Cori and
     * others 2013.
     *
     * @throws InputException unless the mean is above 1, the deviation above 0, and both at most 100
     */
    public static GenerationInterval gamma(double mean, double deviation) {
        if (!(mean > 1 && mean <= 100 && deviation > 0 && deviation <= 100)) {
            throw new InputException("The generation interval has mean " + mean + " and deviation " + deviation
                    + ". Give a mean above 1 day and a deviation above 0, both at most 100.");
        }
        double shape = Math.pow((mean - 1) / deviation, 2);
        double scale = deviation * deviation / (mean - 1);
        // A day's probability is the second difference of the integral of the distribution function.
        DoubleUnaryOperator integral = x -> x <= 0
                ? 0
                : x * Gamma.regularizedGammaP(shape, x / scale)
                        - shape * scale * Gamma.regularizedGammaP(shape + 1, x / scale);
        int days = 2;
        while (days < LONGEST_DAYS && Gamma.regularizedGammaQ(shape, (days - 2) / scale) > 1e-6) {
            days++;
        }
        return new GenerationInterval(
                DoubleArrays.fill(
                        days + 1,
                        day -> Math.max(
                                0,
                                integral.applyAsDouble(day)
                                        - 2 * integral.applyAsDouble(day - 1)
                                        + integral.applyAsDouble(day - 2))),
                mean,
                deviation);
    }

    /**
     * Reads "mean,deviation" for a gamma, or three or more probabilities from day 0 with commas between.
     *
     * @throws InputException if it is neither
     */
    public static GenerationInterval parse(String text) {
        return ofNumbers(numbersIn(text));
    }

    static List<Double> numbersIn(String text) {
        try {
            return CommaList.split(text).stream().map(Double::valueOf).toList();
        } catch (NumberFormatException e) {
            throw new InputException(
                    "\"" + text
                            + "\" is no generation interval. Give its mean and deviation in days, as in 4.7,2.9, or its probabilities from day 0.",
                    e);
        }
    }

    /** Takes a gamma's mean and deviation, or else probabilities. */
    static GenerationInterval ofNumbers(List<Double> numbers) {
        return numbers.size() == 2 && numbers.get(0) > 0
                ? gamma(numbers.get(0), numbers.get(1))
                : of(numbers.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Returns the probability of each day, from day 0. */
    public double[] probabilities() {
        return probabilities.clone();
    }

    /** Returns the Rt that the gamma would give at the same growth if it were not cut into days, if that is far from an estimate. */
    OptionalDouble continuousRt(double rt) {
        return moments.length == 0
                ? OptionalDouble.empty()
                : CoriChecks.continuousRt(rt, probabilities, moments[0], moments[1]);
    }

    /** Returns the probability of each number of steps. A case on any day of a week can cause one in that same week. */
    double[] byStep(Frequency frequency) {
        int days = frequency.days();
        double[] steps = new double[(probabilities.length - 1) / days + 2];
        for (int day = 0; day < probabilities.length; day++) {
            double later = (double) (day % days) / days;
            steps[day / days] += (1 - later) * probabilities[day];
            steps[day / days + 1] += later * probabilities[day];
        }
        return steps;
    }
}
