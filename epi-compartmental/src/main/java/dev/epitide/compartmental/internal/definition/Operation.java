package dev.epitide.compartmental.internal.definition;

import dev.epitide.core.internal.numbers.Bounds;

/** What a node of a {@link Formula} does. The names are saved in model files. */
public enum Operation {
    CONSTANT,
    NAME,
    /** Within {@link Equations}, the state whose number is the node's constant. */
    STATE,
    /** Within {@link Equations}, the coefficient whose number is the node's constant. */
    COEFFICIENT,
    /** Within {@link Equations}, the sum of its {@link MixingMatrix} whose number is the node's constant. */
    MIXED,
    PLUS,
    MINUS,
    TIMES,
    DIVIDE,
    EXP,
    LOG,
    COS,
    POWER,
    MIN,
    MAX,
    /** Rises from 0 to 1 as its first operand passes 0, over a distance that is its second. */
    STEP;

    /** Returns the result for two operands. An operation of one ignores the second. */
    public double apply(double a, double b) {
        return switch (this) {
            case PLUS -> a + b;
            case MINUS -> a - b;
            case TIMES -> a * b;
            case DIVIDE -> a / b;
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case COS -> Math.cos(a);
            case POWER -> Math.pow(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case STEP -> b != 0 ? Bounds.clamp(0.5 + a / Math.abs(b), 0, 1) : a >= 0 ? 1 : 0;
            case CONSTANT, NAME, STATE, COEFFICIENT, MIXED ->
                throw new IllegalStateException(this + " has no operands");
        };
    }
}
