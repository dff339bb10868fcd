package dev.epitide.neural;

import dev.epitide.core.InputException;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A matrix on a {@link Tape}, with a row for each sample. A sequence has a row for each step and sample, step by step.
 * Operations give new tensors. In arithmetic, an operand with one row or one column is repeated to fit the other.
 */
public final class Tensor {
    static final int[] NO_SEQUENCE = {0};

    final Tape tape;
    final double[][] data;
    final int columns;

    /** The time steps that the blocks of rows belong to, rising. */
    final int[] times;

    final boolean needsGradient;

    private final int generation;
    private double @Nullable [][] gradient;

    Tensor(Tape tape, double[][] data, int columns, int[] times, boolean needsGradient) {
        this.tape = tape;
        this.data = data;
        this.columns = columns;
        this.times = times;
        this.needsGradient = needsGradient;
        this.generation = tape.generation();
    }

    @SuppressWarnings("ReferenceEquality")
    boolean belongsTo(Tape other) {
        return tape == other && generation == other.generation();
    }

    boolean hasGradient() {
        return gradient != null;
    }

    double[][] gradient() {
        if (gradient == null) {
            gradient = tape.zeros(data.length, columns);
        }
        return gradient;
    }

    void adoptGradient(double[][] whole) {
        gradient = whole;
    }

    int batch() {
        return data.length / times.length;
    }

    /** Returns the tape, for making constants and variables beside this tensor. */
    public Tape tape() {
        return tape;
    }

    /** Returns the number of rows. */
    public int rows() {
        return data.length;
    }

    /** Returns the number of columns. */
    public int columns() {
        return columns;
    }

    /** Returns a copy of the values. */
    public double[][] values() {
        if (!belongsTo(tape)) {
            throw new IllegalStateException("The tape has been reset or closed. Read values before that.");
        }
        return Rows.copy(data, columns);
    }

    /** Returns the value of a tensor of one row and one column. */
    public double value() {
        require(data.length == 1 && columns == 1, "one value; take the mean or a loss first");
        return values()[0][0];
    }

    void require(boolean fits, String wanted) {
        if (!fits) {
            throw new InputException("A tensor of " + data.length + " by " + columns
                    + " does not fit here. It must have " + wanted + ".");
        }
    }

    /** Returns the sum, element by element. */
    public Tensor plus(Tensor other) {
        return Elementwise.sum(this, other, 1);
    }

    /** Adds a constant. */
    public Tensor plus(double constant) {
        return Elementwise.linear(this, 1, constant);
    }

    /** Returns the difference, element by element. */
    public Tensor minus(Tensor other) {
        return Elementwise.sum(this, other, -1);
    }

    /** Returns the product, element by element. */
    public Tensor times(Tensor other) {
        return Elementwise.product(this, other);
    }

    /** Multiplies by a constant. */
    public Tensor times(double factor) {
        return Elementwise.linear(this, factor, 0);
    }

    /** Returns the quotient, element by element. */
    public Tensor dividedBy(Tensor other) {
        return times(other.map(x -> 1 / x, (x, y) -> -y * y));
    }

    /** Returns the matrix product. */
    public Tensor matmul(Tensor other) {
        return Affine.apply(this, other, null, 1, 1, times);
    }

    /** Returns {@code max(0, x)}. */
    public Tensor relu() {
        return Elementwise.relu(this);
    }

    /** Returns {@code 1 / (1 + exp(-x))}. */
    public Tensor sigmoid() {
        return map(Elementwise::sigmoid, (x, y) -> y * (1 - y));
    }

    /** Returns the hyperbolic tangent. */
    public Tensor tanh() {
        return map(Elementwise::tanh, (x, y) -> 1 - y * y);
    }

    /** Returns {@code log(1 + exp(x))}. */
    public Tensor softplus() {
        return map(x -> Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))), (x, y) -> Elementwise.sigmoid(x));
    }

    /** Returns the exponential. */
    public Tensor exp() {
        return map(Math::exp, (x, y) -> y);
    }

    /** Returns the natural logarithm. */
    public Tensor log() {
        return map(Math::log, (x, y) -> 1 / x);
    }

    /** Applies any function to each element. Its derivative is given the argument and the function's value. */
    public Tensor map(DoubleUnaryOperator function, DoubleBinaryOperator derivative) {
        return Elementwise.map(this, function, derivative);
    }

    /** Returns the sum of all elements. */
    public Tensor sum() {
        return Losses.sum(this);
    }

    /** Returns the mean of all elements. */
    public Tensor mean() {
        return sum().times(1.0 / data.length / columns);
    }

    /** Returns the columns from {@code from} up to, and without, {@code to}. */
    public Tensor slice(int from, int to) {
        return Reshaping.slice(this, from, to);
    }

    /** Puts the columns of other tensors to the right of these. */
    public Tensor concat(Tensor... others) {
        return Reshaping.concat(
                Stream.concat(Stream.of(this), Arrays.stream(others)).toArray(Tensor[]::new));
    }

    /** Reads each row as consecutive time steps of so many features, and returns that sequence. */
    public Tensor asSequence(int features) {
        return Reshaping.asSequence(this, features);
    }

    /** Returns the last step of a sequence. */
    public Tensor lastStep() {
        return Reshaping.at(this, new int[] {times[times.length - 1]});
    }

    /**
     * While the tape has dropout on, zeroes each column of each sample with a probability, and scales up the rest. In a
     * sequence the whole channel goes, at every step.
     */
    public Tensor dropout(double probability) {
        return Elementwise.dropout(this, probability);
    }

    /**
     * Returns the causal dilated convolution of a sequence, which is taken as zero before its start.
     *
     * @param kernel a block of rows for each tap, the oldest first, with a row for each input channel
     * @param bias one row
     */
    public Tensor convolve(Tensor kernel, Tensor bias, int dilation) {
        require(
                dilation >= 1 && kernel.rows() % columns == 0,
                "as many columns as each tap of the kernel has rows, and a dilation of 1 or more");
        return Affine.apply(this, kernel, bias, kernel.rows() / columns, dilation, times);
    }

    /** Returns these weights with each column scaled to the length that a row of gains states. */
    public Tensor weightNorm(Tensor gains) {
        return Affine.weightNorm(this, gains);
    }

    /** Returns the mean squared error over the targets that are not {@code NaN}; 0 if all are. */
    public Tensor squaredError(double[][] targets) {
        return Losses.squared(this, targets);
    }

    /**
     * Returns the mean pinball loss over the targets that are not {@code NaN}. Each target has one column for each level,
     * side by side.
     */
    public Tensor pinballLoss(double[][] targets, double[] levels) {
        return Losses.pinball(this, targets, levels);
    }
}
