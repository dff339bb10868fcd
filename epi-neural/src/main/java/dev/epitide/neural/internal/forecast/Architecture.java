package dev.epitide.neural.internal.forecast;

import dev.epitide.core.Snapshot;

/** The shape of a forecasting network: an LSTM or a TCN over a window, then a dense layer with an output for each step. */
public record Architecture(String body, int window, int units, int steps) {

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("body", body)
                .with("window", window)
                .with("units", units)
                .with("steps", steps);
    }

    static Architecture restore(Snapshot saved) {
        return new Architecture(
                saved.text("body"), saved.integer("window"), saved.integer("units"), saved.integer("steps"));
    }
}
