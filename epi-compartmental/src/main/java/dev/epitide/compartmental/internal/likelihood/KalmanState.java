package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.observation.Deviance;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The state of an extended Kalman filter for one model, with its prediction and update steps. The state is the
 * compartments, each drift's logarithm and velocity, and what is expected of each series' report so far. Numbers of people are normal on
 * the log scale, and counts are taken in by a Laplace approximation. For one thread.
 */
final class KalmanState {
    /** Is added to a number of people before its logarithm is taken. */
    static final double FLOOR = Deviance.BACKGROUND;

    final double[] mean;
    final StateCovariance covariance;

    /** It is empty unless the filter is run for smoothing. */
    final List<BrysonFrazierSmoother.Step> steps = new ArrayList<>();

    private final StateLayout layout;
    private final boolean smooths;
    private final double[] shift;
    private final double[] column;

    KalmanState(StateLayout layout, boolean smooths) {
        this.layout = layout;
        this.smooths = smooths;
        int size = layout.size;
        mean = new double[size];
        shift = new double[size];
        column = new double[size];
        covariance = new StateCovariance(layout);
    }

    /** The prediction step: propagates the covariance through each drift's trend and then through the transition. */
    void propagate(DriftLaw[] laws) {
        for (int d = 0; d < laws.length; d++) {
            covariance.moveDrift(d, laws[d]);
        }
        covariance.transform();
        if (smooths) {
            steps.add(new BrysonFrazierSmoother.Step(
                    mean.clone(), StateCovariance.matrix(covariance.cells), withTrends(laws), new ArrayList<>()));
        }
    }

    /** Returns the Jacobian of the whole step: the drifts' trends, and then the transition. */
    private DMatrixRMaj withTrends(DriftLaw[] laws) {
        DMatrixRMaj whole = StateCovariance.matrix(covariance.transition);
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

    /**
     * The update step, by the Laplace approximation in the logarithm of its expected value. Returns its cost: minus twice
     * the logarithm of its predictive density, less that of a perfect fit.
     */
    double observe(int series, NoiseFamily family, double observed, double weight, double scale) {
        int size = mean.length;
        int index = layout.output(series);
        double variance = Math.max(0, covariance.cells[index][index]);
        double expected = (mean[index] + FLOOR) * (shift[index] == 0 ? 1 : Math.exp(shift[index]));
        double move = 0;
        double information = 0;
        double slope = 0;
        for (int round = 0; round < 40; round++) {
            double meanOverVariance = family == NoiseFamily.SQUARES
                    ? expected / scale
                    : family == NoiseFamily.POISSON ? 1 : scale / (expected + scale);
            slope = weight * (observed - expected) * meanOverVariance;
            information = weight
                    * expected
                    * meanOverVariance
                    * (family == NoiseFamily.NEGATIVE_BINOMIAL ? (observed + scale) / (expected + scale) : 1);
            double change = (variance * slope - move) / (1 + variance * information);
            double taken = Bounds.clamp(change, -0.7, 0.7);
            move += taken;
            expected *= Math.exp(taken);
            if (!(Math.abs(change) > 1e-3)) {
                break;
            }
        }
        double scaledInnovation = variance > 1e-12 ? move / variance : slope;
        double innovationPrecision = information / (1 + variance * information);
        System.arraycopy(covariance.cells[index], 0, column, 0, size);
        for (int i = 0; i < size; i++) {
            shift[i] += column[i] * scaledInnovation;
        }
        covariance.subtractOuterProduct(innovationPrecision, column);
        if (smooths) {
            steps.get(steps.size() - 1)
                    .corrections()
                    .add(new BrysonFrazierSmoother.Correction(
                            index, column.clone(), scaledInnovation, innovationPrecision));
        }
        return weight * Deviance.of(family, observed, expected, scale)
                + move * scaledInnovation
                + Math.log(1 + variance * information);
    }

    /** Moves the mean by the step's corrections. */
    void settle() {
        layout.move(mean, shift);
        Arrays.fill(shift, 0);
    }

    /** Returns states drawn from the estimate, in mirrored pairs. */
    List<double[]> draw(int pairs, SeededRandom random) {
        int size = mean.length;
        var svd = DecompositionFactory_DDRM.svd(size, size, true, false, true);
        svd.decompose(StateCovariance.matrix(covariance.cells));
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
