package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/** Solves the equations day by day, with a fixed step and without allocating. For one thread. */
public final class RungeKuttaSolver {
    private final RungeKuttaStepper stepper;
    private final RateEvaluator coefficients;
    private final SolverInputs inputs;
    private final int stepsPerDay;
    private int day;
    private int evaluatedStage;

    public RungeKuttaSolver(ModelDefinition model, Equations equations, SolverInputs inputs, int stepsPerDay) {
        this.stepper = RungeKuttaStepper.of(equations, inputs.lanes());
        this.coefficients = new RateEvaluator(model, stepper.rates(), inputs.lanes());
        this.inputs = inputs;
        this.stepsPerDay = stepsPerDay;
        restart();
    }

    /** Goes back to day 0, with the inputs as they now stand. */
    public void restart() {
        double[][] states = stepper.states();
        for (int s = 0; s < states.length; s++) {
            if (s < inputs.start.length) {
                System.arraycopy(inputs.start[s], 0, states[s], 0, inputs.lanes());
            } else {
                Arrays.fill(states[s], 0);
            }
        }
        day = 0;
        evaluatedStage = -1;
    }

    /** Returns the live states, by state and lane. A row may be longer than the number of lanes. */
    public double[][] states() {
        return stepper.states();
    }

    public void scale(String parameter, double factor) {
        coefficients.scale(parameter, factor);
        evaluatedStage = -1;
    }

    /** Functions of time are read in the middle of each step, so one that jumps between days is followed exactly. */
    public void advanceDay() {
        int stage = inputs.stageAt(day);
        double length = 1.0 / stepsPerDay;
        if (coefficients.timeDependent()) {
            for (int step = 0; step < stepsPerDay; step++) {
                coefficients.evaluate(inputs, stage, day + (step + 0.5) * length, length, stepper.coefficients());
                stepper.step(1);
            }
        } else {
            if (stage != evaluatedStage) {
                coefficients.evaluate(inputs, stage, day, length, stepper.coefficients());
                evaluatedStage = stage;
            }
            stepper.step(stepsPerDay);
        }
        day++;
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
