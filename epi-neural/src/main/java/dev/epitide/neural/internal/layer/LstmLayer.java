package dev.epitide.neural.internal.layer;

import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.kernel.Matrix;
import dev.epitide.neural.internal.tape.AffineOperations;
import dev.epitide.neural.internal.tape.ElementwiseOperations;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.List;

/**
 * A long short-term memory layer (Hochreiter and Schmidhuber 1997) as one fused operation, with the gates in PyTorch's order: input,
 * forget, cell, output.
 */
public final class LstmLayer implements Network {
    /** What the forward pass keeps, by step and sample. The cells begin with a block of zeros for the start. */
    private record Pass(Matrix gates, Matrix cells, Matrix squashed, int batch) {}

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
        Pass pass = new Pass(gates.data, tape.zeros(rows + batch, units), tape.borrow(rows, units), batch);
        Matrix hidden = tape.borrow(rows, units);
        for (int first = 0; first < rows; first += batch) {
            if (first > 0) {
                tape.products.add(
                        hidden.block(first - batch, batch), false, memory.data.all(), gates.data.block(first, batch));
            }
            for (int i = first; i < first + batch; i++) {
                forward(pass, i, hidden);
            }
        }
        return tape.record(
                hidden,
                sequence.times,
                gradient -> {
                    Matrix sums = gates.gradient();
                    Matrix carried = tape.zeros(batch, units);
                    Matrix transposed = tape.scratch(4 * units, units);
                    transposed.setTransposed(memory.data.all());
                    for (int first = rows - batch; first >= 0; first -= batch) {
                        for (int i = first; i < first + batch; i++) {
                            backward(pass, i, gradient, carried, sums);
                        }
                        if (first > 0) {
                            tape.products.add(
                                    sums.block(first, batch),
                                    false,
                                    transposed.all(),
                                    gradient.block(first - batch, batch));
                        }
                    }
                    tape.products.add(
                            hidden.block(0, rows - batch),
                            true,
                            sums.block(batch, rows - batch),
                            memory.gradient().all());
                },
                gates,
                memory);
    }

    private void forward(Pass pass, int row, Matrix hidden) {
        Matrix gates = pass.gates();
        for (int j = 0; j < 4 * units; j++) {
            double sum = gates.get(row, j);
            gates.set(
                    row,
                    j,
                    j >= 2 * units && j < 3 * units
                            ? ElementwiseOperations.tanh(sum)
                            : ElementwiseOperations.sigmoid(sum));
        }
        for (int j = 0; j < units; j++) {
            double cell = gates.get(row, units + j) * pass.cells().get(row, j)
                    + gates.get(row, j) * gates.get(row, 2 * units + j);
            double squashed = ElementwiseOperations.tanh(cell);
            pass.cells().set(row + pass.batch(), j, cell);
            pass.squashed().set(row, j, squashed);
            hidden.set(row, j, gates.get(row, 3 * units + j) * squashed);
        }
    }

    private void backward(Pass pass, int row, Matrix gradient, Matrix carried, Matrix sums) {
        int sample = row % pass.batch();
        for (int j = 0; j < units; j++) {
            double in = pass.gates().get(row, j);
            double forget = pass.gates().get(row, units + j);
            double candidate = pass.gates().get(row, 2 * units + j);
            double out = pass.gates().get(row, 3 * units + j);
            double squashed = pass.squashed().get(row, j);
            double slope = gradient.get(row, j);
            double cell = carried.get(sample, j) + slope * out * (1 - squashed * squashed);
            sums.set(row, j, cell * candidate * in * (1 - in));
            sums.set(row, units + j, cell * pass.cells().get(row, j) * forget * (1 - forget));
            sums.set(row, 2 * units + j, cell * in * (1 - candidate * candidate));
            sums.set(row, 3 * units + j, slope * squashed * out * (1 - out));
            carried.set(sample, j, cell * forget);
        }
    }
}
