package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Simulates the drifting parameters beyond the end of the data, independently for each lane. For one thread. */
public final class DriftingRates {
    /** In a forecast, a factor rises to no more than e to this power times where the data left it, so that the solver can follow. */
    private static final double FURTHEST = 2;

    /** Their drifting parameters are the current ones. */
    public final SolverInputs inputs;

    private final ModelDefinition model;
    private final DriftSmoother.FinalStates finalStates;
    private final int[] parameters;
    private final double[][] drifts;
    private final DriftLaw[][] laws;
    private int lawDays;

    /** Takes the number of lanes, over which the states of the final states are repeated. */
    public DriftingRates(ModelDefinition model, DriftSmoother.FinalStates finalStates, int lanes) {
        this.model = model;
        this.finalStates = finalStates;
        int[] states = IntStream.range(0, lanes).map(this::stateOf).toArray();
        inputs = finalStates.inputs().select(states);
        parameters =
                model.drifting().stream().mapToInt(model.parameters()::indexOf).toArray();
        drifts = Arrays.stream(states)
                .mapToObj(state -> finalStates.drifts()[state].clone())
                .toArray(double[][]::new);
        laws = new DriftLaw[finalStates.drifts().length][parameters.length];
        write();
    }

    private int stateOf(int lane) {
        return lane % finalStates.drifts().length;
    }

    /** Takes a step of some days. Neighbouring lanes take mirrored ones. */
    public void advance(int days, SeededRandom random) {
        for (int state = 0; days != lawDays && state < laws.length; state++) {
            for (int d = 0; d < parameters.length; d++) {
                laws[state][d] = DriftLaw.of(model, model.drifting().get(d), finalStates.inputs(), state, days);
            }
        }
        lawDays = days;
        for (int d = 0; d < parameters.length; d++) {
            double normal = 0;
            for (int lane = 0; lane < drifts.length; lane++) {
                normal = lane % 2 == 0 ? random.normal() : -normal;
                DriftLaw law = laws[stateOf(lane)][d];
                double[] own = drifts[lane];
                double from = finalStates.drifts()[stateOf(lane)][d];
                int velocity = parameters.length + d;
                own[velocity] = law.inertia() * own[velocity] + law.noise() * normal;
                own[d] = Math.min(law.persistence() * own[d] + own[velocity], Math.max(0, from) + FURTHEST);
            }
        }
        write();
    }

    private void write() {
        for (int d = 0; d < parameters.length; d++) {
            double[] own = finalStates.inputs().parameters[0][parameters[d]];
            for (int lane = 0; lane < drifts.length; lane++) {
                inputs.parameters[0][parameters[d]][lane] = own[stateOf(lane)] * DriftLaw.factor(drifts[lane][d]);
            }
        }
    }
}
