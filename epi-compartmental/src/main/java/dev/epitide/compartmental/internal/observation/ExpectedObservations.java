package dev.epitide.compartmental.internal.observation;

import dev.epitide.compartmental.internal.definition.Diagram;
import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.solver.RungeKuttaSolver;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.Stepping;
import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** Runs the solver and reads off what each observation would be, step by step, for all lanes. For one thread. */
public final class ExpectedObservations {
    /** Receives the expected values of one observation, by lane. The array is used again. */
    public interface Visitor {
        void visit(int observation, int step, double[] expected);

        /** Is called before a step of so many days is solved. Step 0 has none. */
        default void beforeStep(int step, int days) {}

        /** Is called before a day, counted from 1, is solved. */
        default void beforeDay(int day) {}

        default void afterStep(int step) {}
    }

    public final RungeKuttaSolver solver;
    public final Equations equations;
    private final SolverInputs inputs;
    private final Frequency frequency;
    private final List<ObservedSeries> observations;
    private final double halfStep;
    private final int[][] states;
    private final double[][] shares;

    /** For a running total that is counted, the step of its first known value, from which it goes on. */
    private final int[] opening;

    private final double[] openingTotal;
    private final double[][] expected;
    private final double[] sum;
    /** Whether an observation is one state as it stands. */
    private final boolean[] unchanged;

    public ExpectedObservations(
            ModelDefinition model, List<ObservedSeries> observations, SolverInputs inputs, Stepping stepping) {
        this.inputs = inputs;
        this.observations = observations;
        equations = new Equations(
                model.diagram(),
                observations.stream()
                        .filter(ObservedSeries::counted)
                        .map(series -> Diagram.entering(series.read()))
                        .toList());
        solver = new RungeKuttaSolver(model, equations, inputs, stepping);
        frequency = observations.get(0).data().frequency();
        halfStep = 0.5 / stepping.perDay();
        shares = solver.evaluator.rows(
                observations.stream().map(series -> series.reading().share()).toList());
        int count = observations.size();
        states = new int[count][];
        opening = new int[count];
        unchanged = new boolean[count];
        openingTotal = new double[count];
        expected = new double[count][inputs.lanes()];
        sum = new double[inputs.lanes()];
        int counter = equations.compartments.size();
        for (int o = 0; o < count; o++) {
            ObservedSeries series = observations.get(o);
            states[o] = series.counted()
                    ? new int[] {counter++}
                    : series.read().stream().mapToInt(equations::index).toArray();
            unchanged[o] = states[o].length == 1
                    && series.reading().share().equals(Formula.ONE)
                    && !accumulates(series)
                    && !series.standardMonths();
            if (accumulates(series)) {
                opening[o] = Math.max(
                        0,
                        frequency.between(inputs.origin, series.data().trimmed().start()));
                openingTotal[o] = series.near(frequency.plus(inputs.origin, opening[o]));
            }
        }
    }

    private static boolean accumulates(ObservedSeries series) {
        return series.counted() && series.data().measure() == Measure.RUNNING_TOTAL;
    }

    /** Returns the days in a step after an origin. */
    public static int days(Frequency frequency, LocalDate origin, int step) {
        return step == 0
                ? 0
                : frequency == Frequency.MONTHLY ? frequency.plus(origin, step).lengthOfMonth() : frequency.days();
    }

    /** Visits steps 0 to {@code lastStep} after the origin. New counts have no value at step 0. */
    public void run(int lastStep, Visitor visitor) {
        solver.restart();
        boolean shared = observations.stream()
                .anyMatch(series -> !series.reading().share().equals(Formula.ONE));
        int solved = 0;
        for (int step = 0; step <= lastStep; step++) {
            int days = days(frequency, inputs.origin, step);
            visitor.beforeStep(step, days);
            solver.clearCounters();
            int middle = solved + days / 2;
            for (int day = 0; day < days; day++) {
                visitor.beforeDay(++solved);
                solver.advanceDay();
            }
            if (shared && step == 0) {
                solver.evaluator.evaluate(0, halfStep);
            } else if (shared) {
                solver.evaluator.moveTo(middle + halfStep);
            }
            for (int o = 0; o < states.length; o++) {
                read(o, step, days);
                if (step > 0 || observations.get(o).data().measure() != Measure.NEW_COUNTS) {
                    visitor.visit(o, step, expected[o]);
                }
            }
            visitor.afterStep(step);
        }
    }

    private void read(int o, int step, int days) {
        ObservedSeries series = observations.get(o);
        double[] out = expected[o];
        double[] share = shares[o];
        double[][] live = solver.states();
        if (unchanged[o]) {
            System.arraycopy(live[states[o][0]], 0, out, 0, out.length);
            return;
        }
        System.arraycopy(live[states[o][0]], 0, sum, 0, sum.length);
        for (int k = 1; k < states[o].length; k++) {
            double[] row = live[states[o][k]];
            for (int lane = 0; lane < sum.length; lane++) {
                sum[lane] += row[lane];
            }
        }
        if (!accumulates(series)) {
            double length = step > 0 && series.standardMonths() ? (double) frequency.days() / days : 1;
            for (int lane = 0; lane < out.length; lane++) {
                out[lane] = sum[lane] * share[lane] * length;
            }
        } else if (step <= opening[o]) {
            Arrays.fill(out, openingTotal[o]);
        } else {
            for (int lane = 0; lane < out.length; lane++) {
                out[lane] += sum[lane] * share[lane];
            }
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
