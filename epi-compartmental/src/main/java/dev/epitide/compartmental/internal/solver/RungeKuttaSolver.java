package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Solves the equations day by day with a fixed step, by the classical fourth-order Runge-Kutta method or by RODAS3, without allocating. A
 * lane is one of the solutions that are computed side by side. For one thread.
 */
public final class RungeKuttaSolver {
    /** Whoever adds formulas to it, or changes its factors, calls {@link #reload}. */
    public final RateEvaluator evaluator;

    private final RungeKuttaStepper stepper;
    private final SolverInputs inputs;
    private final int stepsPerDay;
    private final double[][] values;
    private final int[] all;
    private final int[] timed;
    private final double[][] rates;
    private final double[][] timedRates;
    private final double[] lowest;
    private int day;
    private int evaluatedStage;

    public RungeKuttaSolver(ModelDefinition model, Equations equations, SolverInputs inputs, Stepping stepping) {
        this.inputs = inputs;
        stepsPerDay = stepping.perDay();
        stepper = RungeKuttaStepper.of(equations, inputs.lanes(), stepping.implicit());
        evaluator = new RateEvaluator(model, inputs, 1.0 / stepsPerDay, 1.0 / stepsPerDay);
        values = evaluator.rows(stepper.rates());
        all = IntStream.range(0, values.length).toArray();
        timed = Arrays.stream(all)
                .filter(i -> evaluator.changesInTime(stepper.rates().get(i)))
                .toArray();
        rates = evaluator.rows(equations.rates);
        timedRates = evaluator.rows(
                equations.rates.stream().filter(evaluator::changesInTime).toList());
        lowest = new double[inputs.lanes()];
        restart();
    }

    /** Goes back to day 0, with the inputs as they now stand. */
    public void restart() {
        double[][] states = stepper.states();
        for (int c = 0; c < inputs.start.length; c++) {
            System.arraycopy(inputs.start[c], 0, states[c], 0, inputs.lanes());
        }
        clearCounters();
        Arrays.fill(lowest, 0);
        day = 0;
        reload();
    }

    /** Sets the counters back to zero, so that small counts are not lost beside large totals. */
    public void clearCounters() {
        double[][] states = stepper.states();
        for (int s = inputs.start.length; s < states.length; s++) {
            Arrays.fill(states[s], 0);
        }
    }

    /** Has the parameters read again before the next day. */
    public void reload() {
        evaluatedStage = -1;
    }

    /** Returns the live states, by state and lane. A row may be longer than the number of lanes. */
    public double[][] states() {
        return stepper.states();
    }

    /** Returns whether a lane started with no negative number, has had no negative rate, and has not become unstable. */
    public boolean isPossible(int lane) {
        double[][] states = states();
        for (int c = 0; c < inputs.start.length; c++) {
            if (!(inputs.start[c][lane] >= 0 && states[c][lane] >= -1e-6 * inputs.population[lane])) {
                return false;
            }
        }
        return lowest[lane] >= -1e-12 / inputs.population[lane];
    }

    /** Functions of time are read in the middle of each step, so one that jumps between days is followed exactly. */
    public void advanceDay() {
        int stage = inputs.stageAt(day);
        double length = 1.0 / stepsPerDay;
        for (int c = 0; inputs.anchors.length > 0 && inputs.stageDays[stage] == day && c < inputs.start.length; c++) {
            System.arraycopy(inputs.anchors[stage][c], 0, states()[c], 0, inputs.lanes());
        }
        boolean fresh = stage != evaluatedStage;
        if (fresh) {
            evaluator.evaluate(stage, day + 0.5 * length);
            hand(all, rates);
            evaluatedStage = stage;
        }
        for (int step = 0; timed.length > 0 && step < stepsPerDay; step++) {
            if (step > 0 || !fresh) {
                evaluator.moveTo(day + (step + 0.5) * length);
                hand(timed, timedRates);
            }
            stepper.step(1);
        }
        if (timed.length == 0) {
            stepper.step(stepsPerDay);
        }
        day++;
    }

    /** Gives some coefficients to the stepper, and notes how low some rates are. */
    private void hand(int[] coefficients, double[][] watched) {
        for (int i : coefficients) {
            System.arraycopy(values[i], 0, stepper.coefficients()[i], 0, lowest.length);
        }
        for (double[] rate : watched) {
            for (int lane = 0; lane < lowest.length; lane++) {
                lowest[lane] = Math.min(lowest[lane], rate[lane]);
            }
        }
    }

    /** Returns the first lane's states on this and the following days, by day and state. */
    public double[][] follow(int days) {
        double[][] path = new double[days + 1][];
        path[0] = DoubleArrays.column(states(), 0);
        for (int i = 1; i <= days; i++) {
            Execution.stopIfInterrupted();
            advanceDay();
            path[i] = DoubleArrays.column(states(), 0);
        }
        return path;
    }
}
