package dev.epitide.compartmental;

import dev.epitide.core.InputException;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** How a parameter gets its value. */
sealed interface Parameter {
    /** One value, or one for each stage. */
    record Fixed(List<Double> values) implements Parameter {
        double at(int stage) {
            return values.get(Math.min(stage, values.size() - 1));
        }
    }

    record Fitted(double lower, double upper, boolean eachStage) implements Parameter {}

    record Varying(DoubleUnaryOperator ofDay) implements Parameter {
        double at(String name, double day) {
            double value = ofDay.applyAsDouble(day);
            if (!(value >= 0 && Double.isFinite(value))) {
                throw new InputException("The function for " + name + " gives " + value + " on day " + day
                        + ". It must be finite and not negative, from one step before day 0.");
            }
            return value;
        }
    }
}
