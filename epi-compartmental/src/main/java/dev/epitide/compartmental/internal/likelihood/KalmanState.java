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

    /** The Jacobian of the compartments and reports after a step, with respect to the compartments before it, its own drifts, and on the diagonal each report so far. The caller fills it in. */
    final DMatrixRMaj transition;

    /** It is empty unless the filter is run for smoothing. */
    final List<Step> steps = new ArrayList<>();

    private final StateLayout layout;
    private final boolean smooths;
    private final double[] half;
    private final double[] before;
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
        before = new double[size * size];
    }

    /** The prediction step: propagates the covariance through each drift's trend and then through the transition. */
    void propagate(DriftLaw[] laws) {
        int size = mean.length;
        double[] cells = covariance.data;
        for (int d = 0; d < laws.length; d++) {
            int x = layout.drift(d);
            int velocity = layout.velocity(d);
            for (int i = 0; i < size; i++) {
                cells[i * size + velocity] *= laws[d].inertia();
                cells[velocity * size + i] *= laws[d].inertia();
            }
            cells[velocity * size + velocity] += laws[d].noise() * laws[d].noise();
            for (int i = 0; i < size; i++) {
                cells[i * size + x] = laws[d].persistence() * cells[i * size + x] + cells[i * size + velocity];
            }
            for (int i = 0; i < size; i++) {
                cells[x * size + i] = laws[d].persistence() * cells[x * size + i] + cells[velocity * size + i];
            }
        }
        transform();
        if (smooths) {
            steps.add(new Step(mean.clone(), covariance.copy(), withTrends(laws), new ArrayList<>()));
        }
    }

    /** Returns the Jacobian of the whole step: the drifts' trends, and then the transition. */
    private DMatrixRMaj withTrends(DriftLaw[] laws) {
        DMatrixRMaj whole = transition.copy();
        for (int d = 0; d < laws.length; d++) {
            int x = layout.drift(d);
            whole.set(x, x, 1);
            for (int i = 0; i < mean.length; i++) {
                whole.set(i, layout.velocity(d), laws[d].inertia() * (i == layout.velocity(d) ? 1 : whole.get(i, x)));
                whole.set(i, x, laws[d].persistence() * whole.get(i, x));
            }
        }
        return whole;
    }

    /** Replaces the covariance P with F P F'. Half of that is enough, since it is symmetric, and F leaves the drifts and their velocities as they are. */
    private void transform() {
        int size = mean.length;
        int compartments = layout.compartments;
        int outputs = layout.output(0);
        double[] moves = transition.data;
        System.arraycopy(covariance.data, 0, before, 0, before.length);
        for (int i = 0; i < size; i = i + 1 == compartments ? outputs : i + 1) {
            multiply(before, 0, size, moves, i * size, half);
            for (int j = 0; i >= outputs && moves[i * size + i] != 0 && j < size; j++) {
                half[j] += moves[i * size + i] * before[i * size + j];
            }
            System.arraycopy(half, 0, column, 0, size);
            multiply(moves, 0, Math.min(i + 1, compartments), half, 0, column);
            multiply(moves, outputs, i + 1, half, 0, column);
            for (int j = outputs; j <= i; j++) {
                column[j] += moves[j * size + j] * half[j];
            }
            for (int j = 0; j < Math.max(i + 1, outputs); j++) {
                covariance.data[i * size + j] = column[j];
                covariance.data[j * size + i] = column[j];
            }
        }
    }

    /** Writes the products of some rows and a vector, over the compartments and drifts. It takes four rows at once, since entering a loop costs more than such short ones do. */
    private void multiply(double[] matrix, int firstRow, int endRow, double[] vector, int start, double[] out) {
        int size = mean.length;
        int terms = layout.velocity(0);
        for (int row = firstRow; row < endRow; row += 4) {
            int second = Math.min(row + 1, endRow - 1);
            int third = Math.min(row + 2, endRow - 1);
            int fourth = Math.min(row + 3, endRow - 1);
            double a = 0;
            double b = 0;
            double c = 0;
            double d = 0;
            for (int k = 0; k < terms; k++) {
                double element = vector[start + k];
                a += matrix[row * size + k] * element;
                b += matrix[second * size + k] * element;
                c += matrix[third * size + k] * element;
                d += matrix[fourth * size + k] * element;
            }
            out[row] = a;
            out[second] = b;
            out[third] = c;
            out[fourth] = d;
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
        }
        subtractOuterProduct(innovationPrecision);
        if (smooths) {
            steps.get(steps.size() - 1)
                    .corrections()
                    .add(new Correction(index, column.clone(), scaledInnovation, innovationPrecision));
        }
        return weight * Deviance.of(family, observed, expected, scale)
                + move * scaledInnovation
                + Math.log1p(variance * information);
    }

    /** Takes a multiple of {@code column column'} from the covariance, in one loop over its lower half. */
    private void subtractOuterProduct(double factor) {
        int size = mean.length;
        double[] cells = covariance.data;
        for (int i = 0, j = 0; i < size; j = j < i ? j + 1 : 0, i += j == 0 ? 1 : 0) {
            cells[i * size + j] -= factor * column[i] * column[j];
            cells[j * size + i] = cells[i * size + j];
        }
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
            DMatrixRMaj terms = CommonOps_DDRM.mult(prior, adjointCovariance, null);
            CommonOps_DDRM.elementMult(terms, prior);
            DMatrixRMaj learnt = CommonOps_DDRM.sumRows(terms, null);
            double[] state = step.mean().clone();
            layout.move(state, CommonOps_DDRM.mult(prior, adjoint, null).data);
            smoothed.addFirst(new double[][] {
                state, DoubleArrays.fill(size, i -> Math.max(0, prior.get(i, i) - learnt.get(i)))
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
