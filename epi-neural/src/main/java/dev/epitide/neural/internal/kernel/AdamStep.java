package dev.epitide.neural.internal.kernel;

/**
 * The constants of one step of Adam.
 *
 * @param clip what the gradient is multiplied by
 * @param kept what the weights are multiplied by
 */
public record AdamStep(double clip, double kept, double stride, double epsilon) {
    static final double MOMENTUM = 0.9;
    static final double MEMORY = 0.999;
    private static final double EPSILON = 1e-8;

    /** Returns those of a step, counted from 1, with the corrections for the averages' start at zero. */
    public static AdamStep of(int step, double rate, double decay, double clip) {
        double correction = Math.sqrt(1 - Math.pow(MEMORY, step));
        return new AdamStep(
                clip, 1 - rate * decay, rate * correction / (1 - Math.pow(MOMENTUM, step)), EPSILON * correction);
    }
}
