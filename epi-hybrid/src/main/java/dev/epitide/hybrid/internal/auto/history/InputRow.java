package dev.epitide.hybrid.internal.auto.history;

import java.util.Arrays;

/** The inputs of one window, as they are gathered. */
public final class InputRow {
    private final double[] values;
    private int size;

    public InputRow(int capacity) {
        values = new double[capacity];
    }

    public InputRow add(double value) {
        values[size++] = value;
        return this;
    }

    public double[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
