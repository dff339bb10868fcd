package dev.epitide.neural;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A temporal convolutional network (Bai, Kolter and Koltun 2018). Each residual block has two weight-normalised causal
 * convolutions, each followed by ReLU and whole-channel dropout. A block's weights are the direction, gains and bias of
 * each convolution, then those of a dense shortcut if the number of channels changes.
 */
public final class Tcn implements Layer {
    private record Convolution(Weights direction, Weights gains, Weights bias) {
        static Convolution of(int rows, int filters, long seed) {
            double bound = 1 / Math.sqrt(rows);
            Weights direction = Weights.uniform(rows, filters, bound, SeededRandom.seed(seed, 0));
            double[] lengths = DoubleArrays.fill(
                    filters,
                    j -> Math.sqrt(Arrays.stream(direction.rows)
                            .mapToDouble(row -> row[j] * row[j])
                            .sum()));
            return new Convolution(
                    direction, Weights.of(lengths), Weights.uniform(1, filters, bound, SeededRandom.seed(seed, 1)));
        }
    }

    private record Block(Convolution first, Convolution second, Layer shortcut, int dilation) {}

    private final List<Block> blocks;
    private final int taps;
    private final double dropout;
    private final boolean lastStepOnly;

    private Tcn(List<Block> blocks, int taps, double dropout, boolean lastStepOnly) {
        this.blocks = blocks;
        this.taps = taps;
        this.dropout = dropout;
        this.lastStepOnly = lastStepOnly;
    }

    /** Returns a network that maps a sequence to a sequence, with one block for each dilation. */
    public static Tcn of(int inputs, int filters, int kernelSize, int[] dilations, double dropout, long seed) {
        if (dilations.length == 0 || Arrays.stream(dilations).anyMatch(dilation -> dilation < 1)) {
            throw new InputException(
                    "The dilations are " + Arrays.toString(dilations) + ". Give at least one, each 1 or more.");
        }
        return new Tcn(
                IntStream.range(0, dilations.length)
                        .mapToObj(b -> {
                            int channels = b == 0 ? inputs : filters;
                            return new Block(
                                    Convolution.of(kernelSize * channels, filters, SeededRandom.seed(seed, 3L * b)),
                                    Convolution.of(kernelSize * filters, filters, SeededRandom.seed(seed, 3L * b + 1)),
                                    channels == filters
                                            ? Layer.of(x -> x)
                                            : Dense.of(channels, filters, SeededRandom.seed(seed, 3L * b + 2)),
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
    public Tcn lastStep() {
        return new Tcn(blocks, taps, dropout, true);
    }

    @Override
    public List<Weights> weights() {
        return blocks.stream()
                .flatMap(block -> Stream.concat(
                        Stream.of(block.first(), block.second())
                                .flatMap(convolution ->
                                        Stream.of(convolution.direction(), convolution.gains(), convolution.bias())),
                        block.shortcut().weights().stream()))
                .toList();
    }

    @Override
    public Tensor apply(Tensor sequence) {
        return through(
                blocks.size(),
                sequence,
                lastStepOnly ? new int[] {sequence.times[sequence.times.length - 1]} : sequence.times);
    }

    /** Returns the output of the first so many blocks, at least at the given times. */
    private Tensor through(int count, Tensor sequence, int[] times) {
        if (count == 0) {
            return sequence;
        }
        Block block = blocks.get(count - 1);
        int[] between = inputsOf(times, block.dilation(), sequence.times[0]);
        Tensor input = through(count - 1, sequence, inputsOf(between, block.dilation(), sequence.times[0]));
        Tensor hidden = convolve(input, block.first(), block.dilation(), between);
        return Elementwise.rectify(
                convolve(hidden, block.second(), block.dilation(), times)
                        .plus(block.shortcut().apply(Reshaping.at(input, times))),
                0);
    }

    private int[] inputsOf(int[] times, int dilation, int start) {
        return Arrays.stream(times)
                .flatMap(time -> IntStream.range(0, taps).map(tap -> time - tap * dilation))
                .filter(time -> time >= start)
                .distinct()
                .sorted()
                .toArray();
    }

    private Tensor convolve(Tensor x, Convolution convolution, int dilation, int[] times) {
        Tape tape = x.tape;
        Tensor kernel = tape.variable(convolution.direction()).weightNorm(tape.variable(convolution.gains()));
        return Elementwise.rectify(
                Affine.apply(x, kernel, tape.variable(convolution.bias()), taps, dilation, times), dropout);
    }
}
