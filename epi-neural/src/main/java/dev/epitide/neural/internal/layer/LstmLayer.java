package dev.epitide.neural.internal.layer;

import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.MatrixProducts;
import dev.epitide.neural.internal.tape.AffineOperations;
import dev.epitide.neural.internal.tape.ElementwiseOperations;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * A long short-term memory layer (Hochreiter and Schmidhuber 1997) as one fused operation, with the gates in PyTorch's order: input,
 * forget, cell, output.
 */
public final class LstmLayer implements Network {
    private final int units;
    private final WeightMatrix input;
    private final WeightMatrix bias;
    private final WeightMatrix recurrent;

    private LstmLayer(int inputs, int units, long seed) {
        this.units = units;
        double bound = 1 / Math.sqrt(units);
        input = WeightMatrix.uniform(inputs, 4 * units, bound, SeededRandom.seed(seed, 0));
        bias = WeightMatrix.uniform(1, 4 * units, bound, SeededRandom.seed(seed, 1));
        recurrent = WeightMatrix.uniform(units, 4 * units, bound, SeededRandom.seed(seed, 2));
    }

    /** Returns a layer with weights drawn uniformly within {@code 1 / sqrt(units)}. */
    public static LstmLayer of(int inputs, int units, long seed) {
        return new LstmLayer(inputs, units, seed);
    }

    @Override
    public List<WeightMatrix> weights() {
        return List.of(input, bias, recurrent);
    }

    @Override
    public Node apply(Node sequence) {
        GradientTape tape = sequence.tape;
        // Nothing else sees these sums, so the recurrence turns them into the gates in place.
        Node gates = AffineOperations.apply(sequence, tape.variable(input), tape.variable(bias), 1, 1, sequence.times);
        Node memory = tape.variable(recurrent);
        int batch = sequence.batch();
        int rows = sequence.rows();
        double[][] hidden = tape.borrow(rows, units);
        double[][] cells = tape.zeros(rows + batch, units); // after a block of zeros for the start
        double[][] squashed = tape.borrow(rows, units);
        for (int step = 0; step < sequence.times.length; step++) {
            if (step > 0) {
                tape.products.add(
                        AffineOperations.block(hidden, step - 1, batch),
                        memory.data,
                        MatrixProducts.Transposed.NEITHER,
                        AffineOperations.block(gates.data, step, batch),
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
                                    AffineOperations.block(sums, step, batch),
                                    memory.data,
                                    MatrixProducts.Transposed.RIGHT,
                                    AffineOperations.block(gradient, step - 1, batch),
                                    batch,
                                    4 * units,
                                    units);
                        }
                    }
                    tape.products.add(
                            hidden,
                            Arrays.copyOfRange(sums, batch, rows),
                            MatrixProducts.Transposed.LEFT,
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
            gates[j] = j >= 2 * units && j < 3 * units
                    ? ElementwiseOperations.tanh(gates[j])
                    : ElementwiseOperations.sigmoid(gates[j]);
        }
        for (int j = 0; j < units; j++) {
            cell[j] = gates[units + j] * before[j] + gates[j] * gates[2 * units + j];
            squashed[j] = ElementwiseOperations.tanh(cell[j]);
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
