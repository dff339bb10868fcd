package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.observation.Deviance;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The state of an extended Kalman filter for one model, with its prediction and update steps and its smoother. The state is the
 * compartments, each drift's logarithm and velocity, and what is expected of each series' report so far. Numbers of people are normal on
 * the log scale, and counts are taken in by a Laplace approximation. For one thread.
 */
final class KalmanState {
    /** Is added to a number of people before its logarithm is taken. */
    static final double FLOOR = Deviance.BACKGROUND;

    /** An observation's update: the mean moves by {@code column * scaledInnovation}, and the covariance falls by {@code column column' * innovationPrecision}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Correction(int index, double[] column, double scaledInnovation, double innovationPrecision) {}

    /** What smoothing needs of one step, before its corrections. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(double[] mean, DMatrixRMaj covariance, DMatrixRMaj transition, List<Correction> corrections) {}

    final double[] mean;
    final DMatrixRMaj covariance;

    /** The Jacobian of the state after a step with respect to that before it. The caller fills it in. */
    final DMatrixRMaj transition;

    /** It is empty unless the filter is run for smoothing. */
    final List<Step> steps = new ArrayList<>();

    private final StateLayout layout;
    private final boolean smooths;
    private final double[] half;
    private final double[] next;
    private final double[] shift;
    private final double[] column;

    KalmanState(StateLayout layout, boolean smooths) {
        this.layout = layout;
        this.smooths = smooths;
        int size = layout.size;
        mean = new double[size];
        shift = new double[size];
        column = new double[size];
        covariance = new DMatrixRMaj(size, size);
        transition = new DMatrixRMaj(size, size);
        half = new double[size];
        next = new double[size * size];
    }

    /** The prediction step: propagates the covariance through each drift's trend and then through the transition. */
    void propagate(DriftLaw[] laws) {
        int size = mean.length;
        double[] moves = transition.data;
        // So far the column of x says how the state changes with this step's x. That is now put in terms of the step
        // before.
        for (int d = 0; d < laws.length; d++) {
            int x = layout.drift(d);
            int velocity = layout.velocity(d);
            for (int i = 0; i < size; i++) {
                moves[i * size + velocity] = moves[i * size + x] + (i == velocity ? 1 : 0);
                moves[i * size + x] *= laws[d].persistence();
            }
            for (int i = 0; i < size; i++) {
                covariance.data[i * size + velocity] *= laws[d].inertia();
                covariance.data[velocity * size + i] *= laws[d].inertia();
            }
            covariance.data[velocity * size + velocity] += laws[d].noise() * laws[d].noise();
        }
        transform();
        if (smooths) {
            DMatrixRMaj whole = transition.copy();
            for (int d = 0; d < laws.length; d++) {
                CommonOps_DDRM.scaleCol(laws[d].inertia(), whole, layout.velocity(d));
            }
            steps.add(new Step(mean.clone(), covariance.copy(), whole, new ArrayList<>()));
        }
    }

    /** Replaces the covariance P with F P F'. Half of that is enough, since it is symmetric. */
    private void transform() {
        int size = mean.length;
        for (int i = 0; i < size; i++) {
            multiply(covariance.data, size, transition.data, i * size, half, 0);
            multiply(transition.data, i + 1, half, 0, next, i * size);
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                covariance.data[i * size + j] = next[i * size + j];
                covariance.data[j * size + i] = next[i * size + j];
            }
        }
    }

    /** Writes the product of a matrix's first rows and a vector. It takes four rows at once, since entering a loop costs more than such short ones do. */
    private void multiply(double[] matrix, int rows, double[] vector, int start, double[] out, int outStart) {
        int size = mean.length;
        for (int row = 0; row < rows; row += 4) {
            int second = Math.min(row + 1, rows - 1);
            int third = Math.min(row + 2, rows - 1);
            int fourth = Math.min(row + 3, rows - 1);
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int k = 0; k < size; k++) {
                double element = vector[start + k];
                a += matrix[row * size + k] * element;
                b += matrix[second * size + k] * element;
                c += matrix[third * size + k] * element;
                d += matrix[fourth * size + k] * element;
            }
            out[outStart + row] = a;
            out[outStart + second] = b;
            out[outStart + third] = c;
            out[outStart + fourth] = d;
        }
    }

    /**
     * The update step, by the Laplace approximation in the logarithm of its expected value. Returns its cost: minus twice
     * the logarithm of its predictive density, less that of a perfect fit.
     */
    double observe(int series, NoiseFamily family, double observed, double weight, double scale) {
        int size = mean.length;
        int index = layout.output(series);
        double variance = Math.max(0, covariance.get(index, index));
        double prior = (mean[index] + FLOOR) * Math.exp(shift[index]);
        double move = 0;
        double expected = prior;
        double information = 0;
        double slope = 0;
        for (int round = 0; round < 40; round++) {
            double spread = family == NoiseFamily.SQUARES
                    ? scale / expected
                    : family == NoiseFamily.POISSON ? 1 : 1 + expected / scale;
            slope = weight * (observed - expected) / spread;
            information = weight
                    * expected
                    / spread
                    * (family == NoiseFamily.NEGATIVE_BINOMIAL ? (observed + scale) / (expected + scale) : 1);
            double change = (variance * slope - move) / (1 + variance * information);
            move += Bounds.clamp(change, -0.7, 0.7);
            expected = prior * Math.exp(move);
            if (!(Math.abs(change) > 1e-3)) {
                break;
            }
        }
        double scaledInnovation = variance > 1e-12 ? move / variance : slope;
        double innovationPrecision = information / (1 + variance * information);
        System.arraycopy(covariance.data, index * size, column, 0, size);
        for (int i = 0; i < size; i++) {
            shift[i] += column[i] * scaledInnovation;
            for (int j = 0; j < size; j++) {
                covariance.data[i * size + j] -= innovationPrecision * column[i] * column[j];
            }
        }
        if (smooths) {
            steps.get(steps.size() - 1)
                    .corrections()
                    .add(new Correction(index, column.clone(), scaledInnovation, innovationPrecision));
        }
        return weight * Deviance.of(family, observed, expected, scale)
                + move * scaledInnovation
                + Math.log1p(variance * information);
    }

    /** Moves the mean by the step's corrections. */
    void settle() {
        layout.move(mean, shift);
        Arrays.fill(shift, 0);
    }

    /** Returns each step's mean and variances given all the data, by the modified Bryson-Frazier smoother, which inverts no covariance. */
    List<double[][]> smoothed() {
        int size = mean.length;
        DMatrixRMaj adjoint = new DMatrixRMaj(size, 1);
        DMatrixRMaj adjointCovariance = new DMatrixRMaj(size, size);
        Deque<double[][]> smoothed = new ArrayDeque<>();
        for (int k = steps.size() - 1; k >= 0; k--) {
            Step step = steps.get(k);
            for (int o = step.corrections().size() - 1; o >= 0; o--) {
                Correction correction = step.corrections().get(o);
                DMatrixRMaj complement = CommonOps_DDRM.identity(size);
                for (int i = 0; i < size; i++) {
                    complement.add(
                            i,
                            correction.index(),
                            -correction.innovationPrecision() * correction.column()[i]);
                }
                adjoint = CommonOps_DDRM.multTransA(complement, adjoint, null);
                adjoint.add(correction.index(), 0, correction.scaledInnovation());
                adjointCovariance = quadraticForm(complement, adjointCovariance);
                adjointCovariance.add(correction.index(), correction.index(), correction.innovationPrecision());
            }
            DMatrixRMaj prior = step.covariance();
            DMatrixRMaj learnt = quadraticForm(prior, adjointCovariance);
            double[] state = step.mean().clone();
            layout.move(state, CommonOps_DDRM.mult(prior, adjoint, null).data);
            smoothed.addFirst(new double[][] {
                state, DoubleArrays.fill(size, i -> Math.max(0, prior.get(i, i) - learnt.get(i, i)))
            });
            adjoint = CommonOps_DDRM.multTransA(step.transition(), adjoint, null);
            adjointCovariance = quadraticForm(step.transition(), adjointCovariance);
        }
        return List.copyOf(smoothed);
    }

    private static DMatrixRMaj quadraticForm(DMatrixRMaj outer, DMatrixRMaj inner) {
        return CommonOps_DDRM.mult(CommonOps_DDRM.multTransA(outer, inner, null), outer, null);
    }

    /** Returns states drawn from the estimate, in mirrored pairs. */
    List<double[]> draw(int pairs, SeededRandom random) {
        int size = mean.length;
        var svd = DecompositionFactory_DDRM.svd(size, size, true, false, true);
        svd.decompose(covariance.copy());
        DMatrixRMaj axes = svd.getU(null, false);
        List<double[]> states = new ArrayList<>();
        for (int pair = 0; pair < pairs; pair++) {
            DMatrixRMaj noise = new DMatrixRMaj(
                    DoubleArrays.fill(size, k -> Math.sqrt(svd.getSingularValues()[k]) * random.normal()));
            double[] offset = CommonOps_DDRM.mult(axes, noise, null).data;
            for (double sign : new double[] {1, -1}) {
                double[] state = mean.clone();
                layout.move(state, DoubleArrays.fill(size, i -> sign * offset[i]));
                states.add(state);
            }
        }
        return states;
    }
}
