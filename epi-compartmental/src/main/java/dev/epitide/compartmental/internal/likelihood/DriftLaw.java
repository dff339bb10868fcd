package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.DriftTerm;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.function.ToDoubleFunction;

/**
 * A damped local linear trend for the logarithm x of a drifting parameter's factor. In one step, {@code velocity = inertia * velocity +
 * noise * z} with z standard normal, and then {@code x = persistence * x + velocity}.
 */
public record DriftLaw(double persistence, double inertia, double noise) {
    /** The largest absolute logarithm of a factor. */
    public static final double FURTHEST = 6;

    /** Returns the law of a parameter in one lane of some inputs, for a step of some days. */
    public static DriftLaw of(ModelDefinition model, String parameter, SolverInputs inputs, int lane, int days) {
        ToDoubleFunction<DriftTerm> term =
                which -> Math.max(0, inputs.parameters[0][model.parameters().indexOf(which.of(parameter))][lane]);
        double inertia = Math.exp(-days / term.applyAsDouble(DriftTerm.INERTIA));
        return new DriftLaw(
                Math.exp(-days * term.applyAsDouble(DriftTerm.REVERSION)),
                inertia,
                term.applyAsDouble(DriftTerm.VOLATILITY) * Math.sqrt(days / 7.0) * (1 - inertia));
    }

    public static double factor(double x) {
        return Math.exp(Bounds.clamp(x, -FURTHEST, FURTHEST));
    }

    /** Returns the variance of the velocity in the long run. */
    double velocityVariance() {
        return noise * noise / (1 - inertia * inertia);
    }

    /** Returns the variance of x at the start. Without reversion the parameter's own value is its start, and with it its level. */
    double startVariance() {
        return persistence == 1
                ? 0
                : Math.min(0.25, Math.pow(noise / (1 - inertia), 2) / (1 - persistence * persistence));
    }
}
