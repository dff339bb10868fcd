package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** How a parameter gets its value. */
public sealed interface ParameterRule {
    /** Returns the rule for one value, or one for each stage, having checked them. */
    static ParameterRule fixed(String parameter, double... values) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new InputException(parameter + " cannot be " + Arrays.toString(values) + ". Give finite values.");
        }
        return new Fixed(Arrays.stream(values).boxed().toList());
    }

    /** Returns the rule for a fit within bounds, having checked them. */
    static Fitted fitted(String parameter, double lower, double upper, boolean eachStage) {
        if (!(upper > lower && Double.isFinite(upper - lower))) {
            throw new InputException("The bounds of " + parameter + " are " + lower + " and " + upper
                    + ". Give finite bounds with lower < upper.");
        }
        return new Fitted(lower, upper, eachStage, Optional.empty());
    }

    /** Returns the rule for a fit under a prior, which bounds that may be infinite cut off. */
    static Fitted believed(PriorDistribution prior, double lower, double upper) {
        if (!(prior.score(upper) > prior.score(lower))) {
            throw new InputException("The prior has next to no weight between " + lower + " and " + upper
                    + ". Give the lower bound first, and bounds that the prior reaches.");
        }
        return new Fitted(lower, upper, false, Optional.of(prior));
    }

    /** Returns whether it gives each stage its own value. */
    default boolean staged() {
        return false;
    }

    /** Returns whether it states a negative value or bound. A prior's negative part is cut off wherever that is impossible. */
    default boolean reachesBelowZero() {
        return this instanceof Fixed fixed
                ? fixed.values().stream().anyMatch(value -> value < 0)
                : this instanceof Fitted fitted && fitted.prior().isEmpty() && fitted.lower() < 0;
    }

    /** One value, or one for each stage. */
    record Fixed(List<Double> values) implements ParameterRule {
        public double at(int stage) {
            return values.get(Math.min(stage, values.size() - 1));
        }

        @Override
        public boolean staged() {
            return values.size() > 1;
        }
    }

    /** Without a prior, all values within the bounds are equally likely, or all their logarithms if the bounds are a hundredfold apart. */
    record Fitted(double lower, double upper, boolean staged, Optional<PriorDistribution> prior)
            implements ParameterRule {
        public Fitted inStages(boolean each) {
            return new Fitted(lower, upper, each, prior);
        }
    }

    record Varying(DoubleUnaryOperator ofDay) implements ParameterRule {
        public double at(String name, double day) {
            double value = ofDay.applyAsDouble(day);
            if (!Double.isFinite(value)) {
                throw new InputException("The function for " + name + " gives " + value + " on day " + day
                        + ". It must be finite, from one step before day 0.");
            }
            return value;
        }
    }

    /** One of the location's covariates. A fit turns it into a function of time. */
    record Covariate(String name) implements ParameterRule {}
}
