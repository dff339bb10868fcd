package dev.epitide.neural.internal.layer;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.tape.AffineOperations;
import dev.epitide.neural.internal.tape.ElementwiseOperations;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.ShapeOperations;
import dev.epitide.neural.internal.tape.WeightMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A temporal convolutional network (Bai, Kolter and Koltun 2018): residual blocks of weight-normalised, dilated causal convolutions, which
 * compute only the positions that their output needs.
 */
public final class TcnLayer implements Network {
    private record Convolution(WeightMatrix direction, WeightMatrix gains, WeightMatrix bias) {
        static Convolution of(int rows, int filters, long seed) {
            double bound = 1 / Math.sqrt(rows);
            WeightMatrix direction = WeightMatrix.uniform(rows, filters, bound, SeededRandom.seed(seed, 0));
            double[][] values = direction.values();
            double[] lengths = DoubleArrays.fill(
                    filters,
                    j -> Math.sqrt(Arrays.stream(values)
                            .mapToDouble(row -> row[j] * row[j])
                            .sum()));
            return new Convolution(
                    direction,
                    WeightMatrix.of(lengths),
                    WeightMatrix.uniform(1, filters, bound, SeededRandom.seed(seed, 1)));
        }
    }

    private record Block(Convolution first, Convolution second, Optional<DenseLayer> shortcut, int dilation) {}

    private final List<Block> blocks;
    private final int taps;
    private final double dropout;
    private final boolean lastStepOnly;

    private TcnLayer(List<Block> blocks, int taps, double dropout, boolean lastStepOnly) {
        this.blocks = blocks;
        this.taps = taps;
        this.dropout = dropout;
        this.lastStepOnly = lastStepOnly;
    }

    /** Returns a network that maps a sequence to a sequence, with one block for each dilation. */
    public static TcnLayer of(int inputs, int filters, int kernelSize, int[] dilations, double dropout, long seed) {
        if (dilations.length == 0 || Arrays.stream(dilations).anyMatch(dilation -> dilation < 1)) {
            throw new InputException(
                    "The dilations are " + Arrays.toString(dilations) + ". Give at least one, each 1 or more.");
        }
        return new TcnLayer(
                IntStream.range(0, dilations.length)
                        .mapToObj(b -> {
                            int channels = b == 0 ? inputs : filters;
                            return new Block(
                                    Convolution.of(kernelSize * channels, filters, SeededRandom.seed(seed, 3L * b)),
                                    Convolution.of(kernelSize * filters, filters, SeededRandom.seed(seed, 3L * b + 1)),
                                    channels == filters
                                            ? Optional.empty()
                                            : Optional.of(DenseLayer.of(
                                                    channels, filters, SeededRandom.seed(seed, 3L * b + 2))),
                                    dilations[b]);
                        })
                        .toList(),
                kernelSize,
                dropout,
                false);
    }

    /**
     * Returns the same network, weights shared, with its last step as the only output. It computes just the positions that
     * this step depends on, which is several times quicker.
     */
    public TcnLayer lastStep() {
        return new TcnLayer(blocks, taps, dropout, true);
    }

    @Override
    public List<WeightMatrix> weights() {
        return blocks.stream()
                .flatMap(block -> Stream.concat(
                        Stream.of(block.first(), block.second())
                                .flatMap(convolution ->
                                        Stream.of(convolution.direction(), convolution.gains(), convolution.bias())),
                        block.shortcut().stream().flatMap(dense -> dense.weights().stream())))
                .toList();
    }

    @Override
    public Node apply(Node sequence) {
        return through(
                blocks.size(),
                sequence,
                lastStepOnly ? new int[] {sequence.times[sequence.times.length - 1]} : sequence.times);
    }

    /** Returns the output of the first so many blocks, at least at the given times. */
    private Node through(int count, Node sequence, int[] times) {
        if (count == 0) {
            return sequence;
        }
        Block block = blocks.get(count - 1);
        int[] between = inputsOf(times, block.dilation(), sequence.times[0]);
        Node input = through(count - 1, sequence, inputsOf(between, block.dilation(), sequence.times[0]));
        Node hidden = convolve(input, block.first(), block.dilation(), between);
        Node convolved = convolve(hidden, block.second(), block.dilation(), times);
        Node skipped = ShapeOperations.at(input, times);
        return ElementwiseOperations.rectify(
                ElementwiseOperations.sum(
                        convolved,
                        block.shortcut().map(dense -> dense.apply(skipped)).orElse(skipped),
                        1),
                0);
    }

    private int[] inputsOf(int[] times, int dilation, int start) {
        BitSet read = new BitSet();
        for (int time : times) {
            for (int tap = 0; tap < taps && time - tap * dilation >= start; tap++) {
                read.set(time - tap * dilation);
            }
        }
        return read.stream().toArray();
    }

    private Node convolve(Node x, Convolution convolution, int dilation, int[] times) {
        GradientTape tape = x.tape;
        Node kernel =
                AffineOperations.weightNorm(tape.variable(convolution.direction()), tape.variable(convolution.gains()));
        return ElementwiseOperations.rectify(
                AffineOperations.apply(x, kernel, tape.variable(convolution.bias()), taps, dilation, times), dropout);
    }
}
