package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.definition.PriorDistribution;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.interpolation.LinearInterpolator;
import org.jspecify.annotations.Nullable;

/** The transform from a coordinate between 0 and 1, in which searches and chains move, to a parameter's value. */
public interface ParameterTransform {
    double value(double unit);

    /** Returns the coordinate of a value, which may lie outside 0 to 1. */
    double unit(double value);

    /** Returns the residual whose square is the prior's cost. Where the prior is flat along the axis, there is none. */
    default double score(double unit) {
        return 0;
    }

    static ParameterTransform of(ParameterRule.Fitted rule) {
        return rule.prior()
                .<ParameterTransform>map(prior -> new Believed(prior, rule.lower(), rule.upper()))
                .orElseGet(() -> rule.lower() > 0 && rule.upper() >= 100 * rule.lower()
                        ? new Logarithmic(rule.lower(), rule.upper())
                        : new Linear(rule.lower(), rule.upper()));
    }

    record Linear(double lower, double upper) implements ParameterTransform {
        @Override
        public double value(double unit) {
            return lower + unit * (upper - lower);
        }

        @Override
        public double unit(double value) {
            return (value - lower) / (upper - lower);
        }
    }

    record Logarithmic(double lower, double upper) implements ParameterTransform {
        @Override
        public double value(double unit) {
            return lower * Math.exp(unit * Math.log(upper / lower));
        }

        @Override
        public double unit(double value) {
            return Math.log(Math.max(lower, value) / lower) / Math.log(upper / lower);
        }
    }

    /** A negative binomial's size, evenly in {@code 1 / sqrt(size)}: the spread that it adds to Poisson counts, as a share of the mean. */
    record Dispersion() implements ParameterTransform {
        private static final Linear SPREAD = new Linear(1 / Math.sqrt(1e5), 1 / Math.sqrt(0.2));

        @Override
        public double value(double unit) {
            return 1 / (SPREAD.value(unit) * SPREAD.value(unit));
        }

        @Override
        public double unit(double value) {
            return SPREAD.unit(1 / Math.sqrt(value));
        }
    }

    /** Evenly in a prior's normal scores. */
    final class Believed implements ParameterTransform {
        private static final int NODES = 200;

        private final PriorDistribution prior;
        private final Linear scores;

        /** The quantiles of a gamma or a beta take a search each, so their logarithms are interpolated. */
        private final @Nullable UnivariateFunction logs;

        Believed(PriorDistribution prior, double lower, double upper) {
            this.prior = prior;
            scores = new Linear(prior.score(lower), prior.score(upper));
            boolean slow =
                    prior.family() == PriorDistribution.Family.GAMMA || prior.family() == PriorDistribution.Family.BETA;
            double[] units = DoubleArrays.fill(NODES + 1, i -> (double) i / NODES);
            logs = slow
                    ? new LinearInterpolator()
                            .interpolate(
                                    units,
                                    DoubleArrays.fill(
                                            units.length,
                                            i -> Math.log(Math.max(1e-300, prior.value(score(units[i]))))))
                    : null;
        }

        @Override
        public double value(double unit) {
            return logs == null ? prior.value(score(unit)) : Math.exp(logs.value(Bounds.clamp(unit, 0, 1)));
        }

        @Override
        public double unit(double value) {
            return scores.unit(prior.score(value));
        }

        @Override
        public double score(double unit) {
            return scores.value(unit);
        }
    }
}
