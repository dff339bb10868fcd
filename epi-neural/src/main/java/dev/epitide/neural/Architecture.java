package dev.epitide.neural;

import dev.epitide.core.Snapshot;

/** The shape of a forecasting network: an LSTM or a TCN over a window, then a dense layer with an output for each step. */
record Architecture(String body, int window, int units, int steps) {
    private static final int[] DILATIONS = {1, 2, 4};
    private static final int KERNEL_SIZE = 2;

    Layer build(double dropout, long seed) {
        Layer summary = body.equals("lstm")
                ? Lstm.of(1, units, seed).then(Layer.of(x -> x.lastStep().dropout(dropout)))
                : Tcn.of(1, units, KERNEL_SIZE, DILATIONS, dropout, seed).lastStep();
        return Layer.of(x -> x.asSequence(1)).then(summary).then(Dense.zeros(units, steps));
    }

    /** Always in Java, so that a saved model answers the same with and without native libraries. */
    static double[][] predict(Layer network, double[]... inputs) {
        try (Tape tape = Tape.open(Backend.JAVA)) {
            return inputs.length == 0
                    ? inputs
                    : network.apply(tape.constant(inputs)).values();
        }
    }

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
