package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.solver.RungeKuttaSolver;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.List;

/** Runs the solver and reads off what each observation would be, step by step, for all lanes. For one thread. */
public final class ExpectedObservations {
    /** Receives the expected values of one observation, by lane. The array is used again. */
    public interface Visitor {
        void visit(int observation, int step, double[] expected);

        /** Is called before a day, counted from 1, is solved. */
        default void beforeDay(int day) {}
    }

    public final RungeKuttaSolver solver;
    public final Equations equations;

    private final SolverInputs inputs;
    private final Frequency frequency;
    private final List<ObservedSeries> observations;
    private final int[][] states;
    private final boolean[] differenced;
    private final double[] openingTotal;
    private final double[][] offset;
    private final double[] expected;

    public ExpectedObservations(
            ModelDefinition model, List<ObservedSeries> observations, SolverInputs inputs, int stepsPerDay) {
        this.inputs = inputs;
        int count = observations.size();
        equations = new Equations(
                model.diagram(),
                observations.stream()
                        .filter(ObservedSeries::counted)
                        .map(observation -> Diagram.entering(observation.compartments()))
                        .toList());
        solver = new RungeKuttaSolver(model, equations, inputs, stepsPerDay);
        frequency = observations.get(0).data().frequency();
        this.observations = observations;
        states = new int[count][];
        differenced = new boolean[count];
        openingTotal = new double[count];
        offset = new double[count][inputs.lanes()];
        expected = new double[inputs.lanes()];
        int counter = equations.compartments.size();
        for (int o = 0; o < count; o++) {
            ObservedSeries observation = observations.get(o);
            states[o] = observation.counted()
                    ? new int[] {counter++}
                    : observation.compartments().stream()
                            .mapToInt(equations::index)
                            .toArray();
            differenced[o] = observation.data().measure() == Measure.NEW_COUNTS;
            openingTotal[o] = observation.counted() && !differenced[o] ? observation.near(inputs.origin) : 0;
        }
    }

    /** Visits steps 0 to {@code lastStep} after the origin. New counts have no value at step 0. */
    public void run(int lastStep, Visitor visitor) {
        solver.restart();
        double[][] live = solver.states();
        int lanes = inputs.lanes();
        int solved = 0;
        for (int step = 0; step <= lastStep; step++) {
            int days = step == 0
                    ? 0
                    : frequency == Frequency.MONTHLY
                            ? frequency.plus(inputs.origin, step).lengthOfMonth()
                            : frequency.days();
            for (int day = 0; day < days; day++) {
                visitor.beforeDay(++solved);
                solver.advanceDay();
            }
            for (int o = 0; o < states.length; o++) {
                System.arraycopy(live[states[o][0]], 0, expected, 0, lanes);
                for (int k = 1; k < states[o].length; k++) {
                    add(live[states[o][k]], 1);
                }
                if (step == 0) {
                    Arrays.fill(offset[o], openingTotal[o]);
                }
                if (differenced[o]) {
                    add(offset[o], -1);
                    System.arraycopy(live[states[o][0]], 0, offset[o], 0, lanes);
                } else if (openingTotal[o] != 0) {
                    add(offset[o], 1);
                }
                for (int lane = 0; step > 0 && observations.get(o).standardMonths() && lane < lanes; lane++) {
                    expected[lane] *= (double) frequency.days() / days;
                }
                if (step > 0 || !differenced[o]) {
                    visitor.visit(o, step, expected);
                }
            }
        }
    }

    private void add(double[] row, double sign) {
        for (int i = 0; i < expected.length; i++) {
            expected[i] += sign * row[i];
        }
    }

    /** Returns the first lane's expected values by observation and step, missing where there are none. */
    public double[][] firstLane(int lastStep) {
        double[][] values = new double[states.length][];
        Arrays.setAll(values, o -> DoubleArrays.missing(lastStep + 1));
        run(lastStep, (o, step, lanes) -> values[o][step] = Math.max(0, lanes[0]));
        return values;
    }
}
