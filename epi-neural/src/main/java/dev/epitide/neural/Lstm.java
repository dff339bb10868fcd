package dev.epitide.neural;

import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.List;

/**
 * A long short-term memory layer. It maps a sequence to the sequence of hidden states, starting from zeros. Its weights
 * are the input matrix, the bias and the recurrent matrix, with the gates in PyTorch's order: input, forget, cell, output.
 */
public final class Lstm implements Layer {
    private final int units;
    private final Weights input;
    private final Weights bias;
    private final Weights recurrent;

    private Lstm(int inputs, int units, long seed) {
        this.units = units;
        double bound = 1 / Math.sqrt(units);
        input = Weights.uniform(inputs, 4 * units, bound, SeededRandom.seed(seed, 0));
        bias = Weights.uniform(1, 4 * units, bound, SeededRandom.seed(seed, 1));
        recurrent = Weights.uniform(units, 4 * units, bound, SeededRandom.seed(seed, 2));
    }

    /** Returns a layer with weights drawn uniformly within {@code 1 / sqrt(units)}. */
    public static Lstm of(int inputs, int units, long seed) {
        return new Lstm(inputs, units, seed);
    }

    @Override
    public List<Weights> weights() {
        return List.of(input, bias, recurrent);
    }

    @Override
    public Tensor apply(Tensor sequence) {
        Tape tape = sequence.tape;
        // Nothing else sees these sums, so the recurrence turns them into the gates in place.
        Tensor gates = Affine.apply(sequence, tape.variable(input), tape.variable(bias), 1, 1, sequence.times);
        Tensor memory = tape.variable(recurrent);
        int batch = sequence.batch();
        int rows = sequence.rows();
        double[][] hidden = tape.borrow(rows, units);
        double[][] cells = tape.zeros(rows + batch, units); // after a block of zeros for the start
        double[][] squashed = tape.borrow(rows, units);
        for (int step = 0; step < sequence.times.length; step++) {
            if (step > 0) {
                tape.products.add(
                        Affine.block(hidden, step - 1, batch),
                        memory.data,
                        Products.Transposed.NEITHER,
                        Affine.block(gates.data, step, batch),
                        batch,
                        units,
                        4 * units);
            }
            for (int i = step * batch; i < (step + 1) * batch; i++) {
                forward(gates.data[i], cells[i], cells[i + batch], squashed[i], hidden[i]);
            }
        }
        return tape.record(
                hidden,
                units,
                sequence.times,
                gradient -> {
                    double[][] sums = gates.gradient();
                    double[][] carried = tape.zeros(batch, units);
                    for (int step = sequence.times.length - 1; step >= 0; step--) {
                        for (int i = step * batch; i < (step + 1) * batch; i++) {
                            backward(
                                    gates.data[i],
                                    cells[i],
                                    squashed[i],
                                    gradient[i],
                                    carried[i - step * batch],
                                    sums[i]);
                        }
                        if (step > 0) {
                            tape.products.add(
                                    Affine.block(sums, step, batch),
                                    memory.data,
                                    Products.Transposed.RIGHT,
                                    Affine.block(gradient, step - 1, batch),
                                    batch,
                                    4 * units,
                                    units);
                        }
                    }
                    tape.products.add(
                            hidden,
                            Arrays.copyOfRange(sums, batch, rows),
                            Products.Transposed.LEFT,
                            memory.gradient(),
                            units,
                            rows - batch,
                            4 * units);
                },
                gates,
                memory);
    }

    private void forward(double[] gates, double[] before, double[] cell, double[] squashed, double[] hidden) {
        for (int j = 0; j < 4 * units; j++) {
            gates[j] = j >= 2 * units && j < 3 * units ? Elementwise.tanh(gates[j]) : Elementwise.sigmoid(gates[j]);
        }
        for (int j = 0; j < units; j++) {
            cell[j] = gates[units + j] * before[j] + gates[j] * gates[2 * units + j];
            squashed[j] = Elementwise.tanh(cell[j]);
            hidden[j] = gates[3 * units + j] * squashed[j];
        }
    }

    private void backward(
            double[] gates, double[] before, double[] squashed, double[] gradient, double[] carried, double[] sums) {
        for (int j = 0; j < units; j++) {
            double in = gates[j];
            double forget = gates[units + j];
            double candidate = gates[2 * units + j];
            double out = gates[3 * units + j];
            double cell = carried[j] + gradient[j] * out * (1 - squashed[j] * squashed[j]);
            sums[j] = cell * candidate * in * (1 - in);
            sums[units + j] = cell * before[j] * forget * (1 - forget);
            sums[2 * units + j] = cell * in * (1 - candidate * candidate);
            sums[3 * units + j] = gradient[j] * squashed[j] * out * (1 - out);
            carried[j] = cell * forget;
        }
    }
}
