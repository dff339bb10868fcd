package dev.epitide.neural.internal.forecast;

import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.Bounds;

/** The shape of a forecasting network: an LSTM or a TCN over a window, then a dense layer with an output for each step. */
public record Architecture(String body, int window, int units, int steps) {
    /** The most that the settings allow. */
    private static final int MOST_UNITS = 1_024;

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("body", body)
                .with("window", window)
                .with("units", units)
                .with("steps", steps);
    }

    static Architecture restore(Snapshot saved) {
        return new Architecture(
                saved.text("body"),
                Bounds.saved(saved.integer("window"), Bounds.MOST_DAYS),
                Bounds.saved(saved.integer("units"), MOST_UNITS),
                Bounds.saved(saved.integer("steps"), Bounds.MOST_DAYS));
    }
}
