package dev.epitide.compartmental.internal.solver;

/**
 * How a day is crossed.
 *
 * @param implicit whether the steps are those of the solver for stiff equations
 */
public record Stepping(int perDay, boolean implicit) {
    /** A Runge-Kutta step is stable while a rate times its length is under 2.78. */
    private static final double STABLE = 2;

    /** An implicit step costs some hundreds of explicit ones in vector lanes. */
    private static final int MOST_EXPLICIT = 256;

    /** Returns the longest step that is stable where a compartment empties at this rate a day. */
    public static Stepping stableAt(double rate) {
        int steps = 1;
        while (steps * STABLE < rate && steps <= MOST_EXPLICIT) {
            steps *= 2;
        }
        return steps > MOST_EXPLICIT ? new Stepping(1, true) : new Stepping(steps, false);
    }

    public Stepping times(int factor) {
        return new Stepping(perDay * factor, implicit);
    }

    public Stepping atLeast(int steps) {
        return new Stepping(Math.max(perDay, steps), implicit);
    }
}
