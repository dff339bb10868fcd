package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Flow;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * Reproduction numbers as the spectral radius of {@code F V^-1}, where F holds new infections and V the transitions
 * between infected compartments (van den Driessche and Watmough's next-generation matrix).
 */
public final class NextGenerationMatrix {
    private final ModelDefinition model;
    private final Equations equations;

    /** For each state its place among the infected compartments, or -1. */
    private final int[] place;

    private final int size;

    public NextGenerationMatrix(ModelDefinition model) {
        this.model = model;
        equations = new Equations(model.diagram(), List.of());
        List<String> infected = model.diagram().infected();
        size = infected.size();
        place = equations.compartments.stream().mapToInt(infected::indexOf).toArray();
    }

    /** Returns R0 for each lane, with the rates at the start of a stage. */
    public double[] basic(SolverInputs inputs, int stage) {
        double[][] values = new double[equations.coefficients.size()][inputs.lanes()];
        new RateEvaluator(model, equations.coefficients, inputs.lanes())
                .evaluate(inputs, stage, inputs.stageDays[stage], 1, values);
        return DoubleArrays.fill(inputs.lanes(), lane -> {
            double[] state = new double[equations.states];
            model.diagram()
                    .pools()
                    .forEach(pool -> state[equations.index(pool.compartments().get(0))] =
                            pool.share() * inputs.population[lane]);
            return radius(DoubleArrays.column(values, lane), state);
        });
    }

    /** Returns Rt for each day of the first lane's path. */
    public double[] effective(SolverInputs inputs, double[][] path, int stepsPerDay) {
        RateEvaluator coefficients = new RateEvaluator(model, equations.coefficients, 1);
        return DoubleArrays.fill(
                path.length,
                day -> radius(
                        coefficients.evaluate(
                                inputs, inputs.stageAt(Math.max(0, day - 1)), Math.max(0, day - 0.5 / stepsPerDay)),
                        path[day]));
    }

    /** Returns {@code NaN} if nobody ever stops being infectious. */
    private double radius(double[] values, double[] state) {
        if (size == 0) {
            return 0;
        }
        DMatrixRMaj infections = new DMatrixRMaj(size, size);
        DMatrixRMaj transitions = new DMatrixRMaj(size, size);
        for (Equations.Arrow arrow : equations.arrows) {
            int from = place[arrow.from];
            int to = place[arrow.gains[0]];
            if (arrow.kind == Flow.Kind.PER_PERSON && from >= 0) {
                transitions.add(from, from, values[arrow.first]);
                if (to >= 0) {
                    transitions.add(to, from, -values[arrow.first]);
                }
            }
            for (int k = 0; arrow.kind == Flow.Kind.INFECTION && to >= 0 && k < arrow.sources.length; k++) {
                if (place[arrow.sources[k]] >= 0) {
                    infections.add(
                            to, place[arrow.sources[k]], values[arrow.first + k] * Math.max(0, state[arrow.from]));
                }
            }
        }
        if (!CommonOps_DDRM.invert(transitions) || !Double.isFinite(CommonOps_DDRM.elementSum(transitions))) {
            return Double.NaN;
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, false);
        if (!eigen.decompose(CommonOps_DDRM.mult(infections, transitions, null))) {
            return Double.NaN;
        }
        return DoubleArrays.max(
                DoubleArrays.fill(size, i -> eigen.getEigenvalue(i).getMagnitude()));
    }
}
