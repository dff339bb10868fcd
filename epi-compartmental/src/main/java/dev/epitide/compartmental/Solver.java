package dev.epitide.compartmental;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/** Follows a course day by day, with a fixed step and without allocating. For one thread. */
final class Solver {
    private final Stepper stepper;
    private final Coefficients coefficients;
    private final Course course;
    private final int stepsPerDay;
    private int day;
    private int evaluatedStage;

    Solver(CompartmentalModel model, Equations equations, Course course, int stepsPerDay) {
        this.stepper = Stepper.of(equations, course.lanes());
        this.coefficients = new Coefficients(model, stepper.rates(), course.lanes());
        this.course = course;
        this.stepsPerDay = stepsPerDay;
        restart();
    }

    /** Goes back to day 0 of the course, as its arrays now stand. */
    void restart() {
        double[][] states = stepper.states();
        for (int s = 0; s < states.length; s++) {
            if (s < course.start.length) {
                System.arraycopy(course.start[s], 0, states[s], 0, course.lanes());
            } else {
                Arrays.fill(states[s], 0);
            }
        }
        day = 0;
        evaluatedStage = -1;
    }

    /** Returns the live states, by state and lane. A row may be longer than the number of lanes. */
    double[][] states() {
        return stepper.states();
    }

    void scale(String parameter, double factor) {
        coefficients.scale(parameter, factor);
        evaluatedStage = -1;
    }

    /** Functions of time are read in the middle of each step, so one that jumps between days is followed exactly. */
    void advanceDay() {
        int stage = course.stageAt(day);
        double length = 1.0 / stepsPerDay;
        if (coefficients.timeDependent()) {
            for (int step = 0; step < stepsPerDay; step++) {
                coefficients.evaluate(course, stage, day + (step + 0.5) * length, length, stepper.coefficients());
                stepper.step(1);
            }
        } else {
            if (stage != evaluatedStage) {
                coefficients.evaluate(course, stage, day, length, stepper.coefficients());
                evaluatedStage = stage;
            }
            stepper.step(stepsPerDay);
        }
        day++;
    }

    /** Returns the first lane's states on this and the following days, by day and state. */
    double[][] follow(int days) {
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
