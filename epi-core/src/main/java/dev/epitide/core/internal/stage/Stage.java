package dev.epitide.core.internal.stage;

/**
 * One invertible step between the data and a model. Its class has a static {@code forward} method, which changes a series and learns what the
 * inverse needs. An instance holds that, and takes a forecast back. Immutable.
 */
public interface Stage {
    /** Returns false if the inverse would leave a forecast as it is, but for adding up a running total. Its paths then need not be drawn. */
    boolean affects(ModelOutput output);

    /** Takes a forecast from the terms of the forward step's result to those of its input, in place. */
    void invert(ForecastRows rows);

    /** Returns the numbers from which {@link Pipeline#restore} rebuilds it. */
    double[] parameters();
}
