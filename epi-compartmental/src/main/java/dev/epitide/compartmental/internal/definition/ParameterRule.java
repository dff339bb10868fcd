package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** How a parameter gets its value. */
public sealed interface ParameterRule {
    /** Returns the rule for one value, or one for each stage, having checked them. */
    static ParameterRule fixed(String parameter, double... values) {
        if (values.length == 0 || !Arrays.stream(values).allMatch(value -> value >= 0 && Double.isFinite(value))) {
            throw new InputException(parameter + " cannot be " + Arrays.toString(values)
                    + ". Give finite values that are not negative.");
        }
        return new Fixed(Arrays.stream(values).boxed().toList());
    }

    /** Returns the rule for a fit within bounds, having checked them. */
    static ParameterRule fitted(String parameter, double lower, double upper, boolean eachStage) {
        if (!(lower >= 0 && upper > lower && Double.isFinite(upper))) {
            throw new InputException("The bounds of " + parameter + " are " + lower + " and " + upper
                    + ". Give finite bounds with 0 <= lower < upper.");
        }
        return new Fitted(lower, upper, eachStage);
    }

    /** One value, or one for each stage. */
    record Fixed(List<Double> values) implements ParameterRule {
        public double at(int stage) {
            return values.get(Math.min(stage, values.size() - 1));
        }
    }

    record Fitted(double lower, double upper, boolean eachStage) implements ParameterRule {}

    record Varying(DoubleUnaryOperator ofDay) implements ParameterRule {
        public double at(String name, double day) {
            double value = ofDay.applyAsDouble(day);
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new InputException("The function for " + name + " gives " + value + " on day " + day
                        + ". It must be finite and not negative, from one step before day 0.");
            }
            return value;
        }
    }
}
