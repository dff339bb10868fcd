package dev.epitide.neural;

import dev.epitide.neural.internal.tape.AffineOperations;
import dev.epitide.neural.internal.tape.ElementwiseOperations;
import dev.epitide.neural.internal.tape.LossOperations;
import dev.epitide.neural.internal.tape.Node;
import dev.epitide.neural.internal.tape.ShapeOperations;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/**
 * A matrix on a {@link Tape}, with a row for each sample. A sequence has a row for each step and sample, step by step.
 * Operations give new tensors. In arithmetic, an operand with one row or one column is repeated to fit the other.
 *
 * @since 0.1.0
 */
public final class Tensor {
    final Node node;
    private final Tape tape;

    Tensor(Tape tape, Node node) {
        this.tape = tape;
        this.node = node;
    }

    /** Returns the result of an operation, on the same tape. */
    Tensor wrap(Node result) {
        return new Tensor(tape, result);
    }

    /** Returns the tape, for making constants and variables beside this tensor. */
    public Tape tape() {
        return tape;
    }

    /** Returns the number of rows. */
    public int rows() {
        return node.rows();
    }

    /** Returns the number of columns. */
    public int columns() {
        return node.columns;
    }

    /** Returns a copy of the values. */
    public double[][] values() {
        return node.values();
    }

    /** Returns the value of a tensor of one row and one column. */
    public double value() {
        return node.value();
    }

    /** Returns the sum, element by element. */
    public Tensor plus(Tensor other) {
        return wrap(ElementwiseOperations.sum(node, other.node, 1));
    }

    /** Adds a constant. */
    public Tensor plus(double constant) {
        return wrap(ElementwiseOperations.linear(node, 1, constant));
    }

    /** Returns the difference, element by element. */
    public Tensor minus(Tensor other) {
        return wrap(ElementwiseOperations.sum(node, other.node, -1));
    }

    /** Returns the product, element by element. */
    public Tensor times(Tensor other) {
        return wrap(ElementwiseOperations.product(node, other.node));
    }

    /** Multiplies by a constant. */
    public Tensor times(double factor) {
        return wrap(ElementwiseOperations.linear(node, factor, 0));
    }

    /** Returns the quotient, element by element. */
    public Tensor dividedBy(Tensor other) {
        return times(other.map(x -> 1 / x, (x, y) -> -y * y));
    }

    /** Returns the matrix product. */
    public Tensor matmul(Tensor other) {
        return wrap(AffineOperations.apply(node, other.node, null, 1, 1, node.times));
    }

    /** Returns {@code max(0, x)}. */
    public Tensor relu() {
        return wrap(ElementwiseOperations.relu(node));
    }

    /** Returns {@code 1 / (1 + exp(-x))}. */
    public Tensor sigmoid() {
        return map(ElementwiseOperations::sigmoid, (x, y) -> y * (1 - y));
    }

    /** Returns the hyperbolic tangent. */
    public Tensor tanh() {
        return map(ElementwiseOperations::tanh, (x, y) -> 1 - y * y);
    }

    /** Returns {@code log(1 + exp(x))}. */
    public Tensor softplus() {
        return map(
                x -> Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))), (x, y) -> ElementwiseOperations.sigmoid(x));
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
        return wrap(ElementwiseOperations.map(node, function, derivative));
    }

    /** Returns the sum of all elements. */
    public Tensor sum() {
        return wrap(LossOperations.sum(node));
    }

    /** Returns the mean of all elements. */
    public Tensor mean() {
        return sum().times(1.0 / rows() / columns());
    }

    /** Returns the columns from {@code from} up to, and without, {@code to}. */
    public Tensor slice(int from, int to) {
        return wrap(ShapeOperations.slice(node, from, to));
    }

    /** Puts the columns of other tensors to the right of these. */
    public Tensor concat(Tensor... others) {
        return wrap(ShapeOperations.concat(Stream.concat(Stream.of(this), Arrays.stream(others))
                .map(part -> part.node)
                .toArray(Node[]::new)));
    }

    /** Reads each row as consecutive time steps of so many features, and returns that sequence. */
    public Tensor asSequence(int features) {
        return wrap(ShapeOperations.asSequence(node, features));
    }

    /** Returns the last step of a sequence. */
    public Tensor lastStep() {
        return wrap(ShapeOperations.lastStep(node));
    }

    /**
     * While the tape has dropout on, zeroes each column of each sample with a probability, and scales up the rest. In a
     * sequence the whole channel goes, at every step.
     */
    public Tensor dropout(double probability) {
        return wrap(ElementwiseOperations.dropout(node, probability));
    }

    /**
     * Returns the causal dilated convolution of a sequence, which is taken as zero before its start.
     *
     * @param kernel a block of rows for each tap, the oldest first, with a row for each input channel
     * @param bias one row
     */
    public Tensor convolve(Tensor kernel, Tensor bias, int dilation) {
        node.require(
                dilation >= 1 && kernel.rows() % columns() == 0,
                "as many columns as each tap of the kernel has rows, and a dilation of 1 or more");
        return wrap(
                AffineOperations.apply(node, kernel.node, bias.node, kernel.rows() / columns(), dilation, node.times));
    }

    /** Returns these weights with each column scaled to the length that a row of gains states. */
    public Tensor weightNorm(Tensor gains) {
        return wrap(AffineOperations.weightNorm(node, gains.node));
    }

    /** Returns the mean squared error over the targets that are not {@code NaN}; 0 if all are. */
    public Tensor squaredError(double[][] targets) {
        return wrap(LossOperations.squared(node, targets));
    }

    /**
     * Returns the mean pinball loss over the targets that are not {@code NaN}. Each target has one column for each level,
     * side by side.
     */
    public Tensor pinballLoss(double[][] targets, double[] levels) {
        return wrap(LossOperations.pinball(node, targets, levels));
    }
}
