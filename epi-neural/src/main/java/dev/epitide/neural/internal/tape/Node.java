package dev.epitide.neural.internal.tape;

import dev.epitide.core.InputException;
import dev.epitide.neural.internal.kernel.Matrix;
import org.jspecify.annotations.Nullable;

/** A matrix on a tape, with its gradient. A sequence has a row for each step and sample, step by step. */
public final class Node {
    static final int[] NO_SEQUENCE = {0};

    public final GradientTape tape;
    public final Matrix data;
    public final int columns;

    /** The time steps that the blocks of rows belong to, rising. */
    public final int[] times;

    final boolean needsGradient;
    private final int generation;
    private @Nullable Matrix gradient;

    Node(GradientTape tape, Matrix data, int[] times, boolean needsGradient) {
        this.tape = tape;
        this.data = data;
        this.columns = data.columns;
        this.times = times;
        this.needsGradient = needsGradient;
        this.generation = tape.generation();
    }

    @SuppressWarnings("ReferenceEquality")
    boolean belongsTo(GradientTape other) {
        return tape == other && generation == other.generation();
    }

    boolean hasGradient() {
        return gradient != null;
    }

    public Matrix gradient() {
        if (gradient == null) {
            gradient = tape.zeros(data.rows, columns);
        }
        return gradient;
    }

    void adoptGradient(Matrix whole) {
        gradient = whole;
    }

    public int batch() {
        return data.rows / times.length;
    }

    public void require(boolean fits, String wanted) {
        if (!fits) {
            throw new InputException(
                    "A tensor of " + data.rows + " by " + columns + " does not fit here. It must have " + wanted + ".");
        }
    }

    /** Returns the number of rows. */
    public int rows() {
        return data.rows;
    }

    /** Returns a copy of the values. */
    public double[][] values() {
        if (!belongsTo(tape)) {
            throw new IllegalStateException("The tape has been reset or closed. Read values before that.");
        }
        return data.values();
    }

    /** Returns the value of a tensor of one row and one column. */
    public double value() {
        require(data.rows == 1 && columns == 1, "one value; take the mean or a loss first");
        return values()[0][0];
    }
}
