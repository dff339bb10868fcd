package dev.epitide.surveillance;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.surveillance.internal.delay.DelayEstimate;
import dev.epitide.surveillance.internal.delay.DelayNodes;
import dev.epitide.surveillance.internal.delay.ParametricDelay;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The distribution of the days from one event to another: from infection to report, from report to death, or from one infection to the next. Its mean and
 * deviation may themselves be uncertain, which widens the intervals of what is estimated with it. Immutable.
 *
 * @since 0.3.0
 */
public final class DelayDistribution {
    /** The forms that a delay can have. Later releases may add some. */
    public enum Family {
        /** The gamma distribution, of which the exponential is one. */
        GAMMA,
        /** The log-normal distribution. */
        LOG_NORMAL,
        /** The Weibull distribution. */
        WEIBULL
    }

    private static final double LONGEST_DAYS = 365;

    /** A deviation below this share of the mean is taken for none. */
    private static final double FIXED = 1e-3;

    /** The shares by which standard errors may move the mean and the deviation. */
    private static final double MOST_ERROR = 0.75;

    /** Null for a table of probabilities, or a fixed delay. */
    private final @Nullable ParametricDelay law;

    final DelayNodes nodes;
    private final double meanError;
    private final double deviationError;

    private DelayDistribution(
            @Nullable ParametricDelay law, DelayNodes nodes, double meanError, double deviationError) {
        this.law = law;
        this.nodes = nodes;
        this.meanError = meanError;
        this.deviationError = deviationError;
    }

    /**
     * Returns a continuous distribution with a mean and a standard deviation in days. With a deviation of 0, every delay is the mean.
     *
     * @throws InputException unless the mean is from 0 to 365, and the deviation from 0 to ten times that mean
     */
    public static DelayDistribution of(Family family, double mean, double deviation) {
        if (!(mean >= 0 && mean <= LONGEST_DAYS && deviation >= 0 && deviation <= 10 * mean)) {
            throw new InputException("The delay has mean " + mean + " and deviation " + deviation
                    + ". Give a mean from 0 to 365 days, and a deviation from 0 to ten times that mean.");
        }
        if (deviation <= FIXED * mean) {
            return new DelayDistribution(null, new DelayNodes(new double[] {mean}, new double[] {1}), 0, 0);
        }
        ParametricDelay law = new ParametricDelay(ParametricDelay.Family.valueOf(family.name()), mean, deviation);
        return new DelayDistribution(law, law.nodes(), 0, 0);
    }

    /** Returns a gamma distribution; see {@link #of}. */
    public static DelayDistribution gamma(double mean, double deviation) {
        return of(Family.GAMMA, mean, deviation);
    }

    /**
     * Returns the delay with a probability for each whole day, from day 0.
     *
     * @throws InputException unless none is negative, and they sum to 1 within 1%
     */
    public static DelayDistribution ofProbabilities(double... probabilities) {
        if (!Arrays.stream(probabilities).allMatch(p -> p >= 0)
                || !(Math.abs(DoubleArrays.sum(probabilities) - 1) <= 0.01)) {
            throw new InputException(
                    "The delay's probabilities are not valid. Give none below 0, and make them sum to 1, not "
                            + NumberText.rounded(DoubleArrays.sum(probabilities)) + ".");
        }
        int[] days = IntStream.range(0, probabilities.length)
                .filter(day -> probabilities[day] > 0)
                .toArray();
        return new DelayDistribution(
                null,
                new DelayNodes(
                        DoubleArrays.fill(days.length, i -> days[i]),
                        DoubleArrays.fill(days.length, i -> probabilities[days[i]])),
                0,
                0);
    }

    /**
     * Reads "mean,deviation" for a gamma, or three or more probabilities from day 0. The mean and the deviation may each have a standard error, as in
     * {@code 5+-0.5,2.5+-0.4}.
     *
     * @throws InputException if it is neither
     */
    public static DelayDistribution parse(String text) {
        try {
            List<double[]> numbers = CommaList.split(text).stream()
                    .map(item -> Arrays.stream(item.split("\\+-|±", 2))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toList();
            if (numbers.size() == 2) {
                IntToDoubleFunction error = i -> numbers.get(i).length > 1 ? numbers.get(i)[1] : 0;
                return gamma(numbers.get(0)[0], numbers.get(1)[0])
                        .withStandardErrors(error.applyAsDouble(0), error.applyAsDouble(1));
            }
            if (numbers.size() > 2 && numbers.stream().allMatch(item -> item.length == 1)) {
                return ofProbabilities(
                        numbers.stream().mapToDouble(item -> item[0]).toArray());
            }
            throw new NumberFormatException(text);
        } catch (NumberFormatException e) {
            throw new InputException(
                    "\"" + text
                            + "\" is no delay. Give its mean and deviation in days, as in 7,3, or with standard errors, as in 7+-0.5,3+-0.4.",
                    e);
        }
    }

    /**
     * Says how well the mean and the deviation are known, by their standard errors in days.
     *
     * @throws InputException unless each is from 0 to three quarters of its figure
     */
    public DelayDistribution withStandardErrors(double ofMean, double ofDeviation) {
        if (!(ofMean >= 0
                && ofMean <= MOST_ERROR * mean()
                && ofDeviation >= 0
                && ofDeviation <= MOST_ERROR * deviation())) {
            throw new InputException("The delay's standard errors are " + ofMean + " and " + ofDeviation
                    + ". Give each from 0 to three quarters of the mean or the deviation that it belongs to.");
        }
        return new DelayDistribution(law, nodes, ofMean, ofDeviation);
    }

    /** Returns this delay followed by an independent one, such as incubation and then reporting, as the gamma with the sum's mean and variance. */
    public DelayDistribution plus(DelayDistribution next) {
        DelayDistribution sum = gamma(mean() + next.mean(), Math.hypot(deviation(), next.deviation()));
        return new DelayDistribution(
                sum.law,
                sum.nodes,
                Math.hypot(meanError, next.meanError),
                sum.law == null
                        ? 0
                        : Math.hypot(deviation() * deviationError, next.deviation() * next.deviationError)
                                / sum.deviation());
    }

    /** Returns the family, unless it is a table of probabilities or a fixed delay. */
    public Optional<Family> family() {
        return Optional.ofNullable(law).map(own -> Family.valueOf(own.family.name()));
    }

    /** Returns the mean in days. */
    public double mean() {
        return law == null ? nodes.mean() : law.mean;
    }

    /** Returns the standard deviation in days. */
    public double deviation() {
        return law == null ? nodes.deviation() : law.deviation;
    }

    /** Returns the standard error of the mean. */
    public double meanError() {
        return meanError;
    }

    /** Returns the standard error of the deviation. */
    public double deviationError() {
        return deviationError;
    }

    /**
     * Returns the days within which a share of the delays end.
     *
     * @throws InputException unless the level is strictly between 0 and 1
     */
    public double quantile(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InputException("The level is " + level + ". Give one strictly between 0 and 1.");
        }
        return law == null ? nodes.quantile(level) : law.distribution().inverseCumulativeProbability(level);
    }

    /** Returns the chance that the two events' dates lie 0, 1, 2 and more days apart. */
    public double[] probabilities() {
        return nodes.masses(1);
    }

    /**
     * Returns the weights by which severity takes outcomes to be known. On days they are the density, as in R's cfr, if that sums to 1 within 1%. That
     * fails for short or exponential delays.
     */
    double[] outcomeWeights(Frequency frequency) {
        double[] masses = nodes.masses(frequency.days());
        if (law == null || frequency != Frequency.DAILY) {
            return masses;
        }
        double[] density = DoubleArrays.fill(masses.length, law.distribution()::density);
        return Math.abs(DoubleArrays.sum(density) - 1) <= 0.01 ? density : masses;
    }

    /** Returns a fit with its standard errors. */
    static DelayDistribution of(DelayEstimate fit) {
        ParametricDelay law = fit.delay();
        return new DelayDistribution(
                law,
                law.nodes(),
                law.mean * Math.min(MOST_ERROR, fit.meanError()),
                law.deviation * Math.min(MOST_ERROR, fit.deviationError()));
    }

    /** Returns the standard error of a figure by the delta method, given what goes with each pair that {@link #perturbed()} returns. */
    static <T> double standardError(List<List<T>> pairs, ToDoubleFunction<T> figure) {
        return pairs.stream()
                .mapToDouble(pair -> (figure.applyAsDouble(pair.get(1)) - figure.applyAsDouble(pair.get(0))) / 2)
                .reduce(0, Math::hypot);
    }

    /** Returns for the mean and for the deviation, if it is uncertain, the delays with it one standard error lower and higher. */
    List<List<DelayDistribution>> perturbed() {
        List<List<DelayDistribution>> pairs = new ArrayList<>();
        if (meanError > 0) {
            pairs.add(List.of(moved(-meanError, 0), moved(meanError, 0)));
        }
        if (deviationError > 0 && law != null) {
            pairs.add(List.of(moved(0, -deviationError), moved(0, deviationError)));
        }
        return pairs;
    }

    private DelayDistribution moved(double ofMean, double ofDeviation) {
        if (law == null) {
            return new DelayDistribution(null, nodes.scaled(1 + ofMean / mean(), 0), 0, 0);
        }
        ParametricDelay other = new ParametricDelay(law.family, law.mean + ofMean, law.deviation + ofDeviation);
        return new DelayDistribution(other, other.nodes(), 0, 0);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DelayDistribution that
                && family().equals(that.family())
                && Arrays.equals(probabilities(), that.probabilities())
                && deviation() == that.deviation()
                && meanError == that.meanError
                && deviationError == that.deviationError;
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(probabilities());
    }

    @Override
    public String toString() {
        return "a mean of " + NumberText.tenths(mean()) + " days and a deviation of " + NumberText.tenths(deviation());
    }
}
