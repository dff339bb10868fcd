package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.DriftTerm;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.function.ToDoubleFunction;

/**
 * How the logarithm x of a drifting parameter's factor moves in one step: {@code push = memory push + noise z}, with z standard
 * normal, and then {@code x = keep x + push}.
 */
public record DriftLaw(double keep, double memory, double noise) {
    /** No factor is taken beyond e to this power, either way. */
    public static final double FURTHEST = 6;

    /** Returns the law of a parameter in one lane of some inputs, for a step of some days. */
    public static DriftLaw of(ModelDefinition model, String parameter, SolverInputs inputs, int lane, int days) {
        ToDoubleFunction<DriftTerm> term =
                which -> Math.max(0, inputs.parameters[0][model.parameters().indexOf(which.of(parameter))][lane]);
        double memory = Math.exp(-days / term.applyAsDouble(DriftTerm.INERTIA));
        return new DriftLaw(
                Math.exp(-days * term.applyAsDouble(DriftTerm.REVERSION)),
                memory,
                term.applyAsDouble(DriftTerm.VOLATILITY) * Math.sqrt(days / 7.0) * (1 - memory));
    }

    public static double factor(double x) {
        return Math.exp(Bounds.clamp(x, -FURTHEST, FURTHEST));
    }

    /** Returns the variance of the push in the long run. */
    double pushVariance() {
        return noise * noise / (1 - memory * memory);
    }

    /** Returns the variance of x at the start. Without reversion the parameter's own value is its start, and with it its level. */
    double startVariance() {
        return keep == 1 ? 0 : Math.min(0.25, Math.pow(noise / (1 - memory), 2) / (1 - keep * keep));
    }
}
