package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.Transmission;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Finds the state at which R0 is taken. The infected of the starting state are made susceptible again, and so are the recovered
 * unless the model itself says how many there are. Births, deaths, ageing, vaccination and waning then run until they balance.
 * For one thread.
 */
final class DiseaseFreeState {
    private static final int MOST_STEPS = 300;
    private static final double SETTLED = 1e-9;

    /** Their coefficients are what {@link #of} takes. */
    final Equations equations;

    private final Jacobian jacobian;

    /** For each compartment, where its people are put; -1 drops them. */
    private final int[] home;

    private final int[][] flowComponents;
    private final Transmission transmission;

    DiseaseFreeState(ModelDefinition model, Transmission transmission) {
        equations = new Equations(transmission.withoutInfection(), List.of());
        jacobian = new Jacobian(equations);
        this.transmission = transmission;
        home = equations.compartments.stream()
                .mapToInt(name -> transmission.isInfected(name)
                                || (transmission.followsInfection(name)
                                        && !model.starts().containsKey(name))
                        ? transmission.home(name).map(equations::index).orElse(-1)
                        : equations.index(name))
                .toArray();
        flowComponents = transmission.populations.flowComponents().stream()
                .map(flowComponent ->
                        flowComponent.stream().mapToInt(equations::index).toArray())
                .toArray(int[][]::new);
    }

    double[] of(double[] start, double[] values) {
        double[] stated = new double[start.length];
        for (int c = 0; c < start.length; c++) {
            if (home[c] >= 0) {
                stated[home[c]] += start[c];
            }
        }
        double[] state = stated.clone();
        for (int step = 0; step < MOST_STEPS && equations.arrows.length > 0; step++) {
            double[] change = implicitStep(state, values, Math.pow(10, Math.min(7, 2 + step)));
            Arrays.setAll(
                    state,
                    c -> transmission.isInfected(equations.compartments.get(c))
                            ? 0
                            : Math.max(0, state[c] + change[c]));
            // A population that grows or shrinks without end has a balance of proportions alone.
            List<int[]> unsettled = Arrays.stream(flowComponents)
                    .filter(flowComponent -> Arrays.stream(flowComponent)
                            .anyMatch(c -> Math.abs(change[c]) > SETTLED * total(state, flowComponent)))
                    .toList();
            if (unsettled.isEmpty()) {
                break;
            }
            for (int[] flowComponent : flowComponents) {
                double total = total(state, flowComponent);
                double factor = total(stated, flowComponent) / total;
                if (total > 0
                        && (Math.abs(Math.log10(factor)) > 60
                                || (step == MOST_STEPS - 1
                                        && Math.abs(total(change, flowComponent)) > SETTLED * total))) {
                    Arrays.stream(flowComponent).forEach(c -> state[c] *= factor);
                }
            }
        }
        return state;
    }

    /** Takes a backward Euler step. Where births grow with the population, it is kept short enough not to leap over that growth. */
    private double[] implicitStep(double[] state, double[] values, double days) {
        jacobian.at(state, values);
        DMatrixRMaj system = new DMatrixRMaj(state.length, state.length);
        CommonOps_DDRM.changeSign(jacobian.matrix, system);
        for (int[] flowComponent : flowComponents) {
            double total = total(state, flowComponent);
            double growth = 0;
            for (int from : flowComponent) {
                for (int to : flowComponent) {
                    growth += total > 0 ? jacobian.matrix.get(to, from) * state[from] / total : 0;
                }
            }
            for (int c : flowComponent) {
                system.add(c, c, Math.max(1 / days, 2 * growth));
            }
        }
        DMatrixRMaj change = new DMatrixRMaj(state.length, 1);
        return CommonOps_DDRM.solve(system, new DMatrixRMaj(jacobian.slope), change)
                ? change.data
                : new double[state.length];
    }

    private static double total(double[] state, int[] flowComponent) {
        double total = 0;
        for (int c : flowComponent) {
            total += state[c];
        }
        return total;
    }
}
