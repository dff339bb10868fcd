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
 * What an extended Kalman filter believes of one model's state. The state is the compartments, each drift's logarithm, each
 * drift's push, and what is expected of each series' report so far. Numbers of people are normal on the log scale. For one thread.
 */
final class Belief {
    /** Is added to a number of people before its logarithm is taken. */
    static final double FLOOR = Deviance.BACKGROUND;

    /** An observation's correction: the state moves by {@code column * pull}, and its covariance falls by {@code column column' * grip}. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Correction(int place, double[] column, double pull, double grip) {}

    /** What smoothing needs of one step, before its corrections. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Step(double[] mean, DMatrixRMaj covariance, DMatrixRMaj transition, List<Correction> corrections) {}

    final double[] mean;
    final DMatrixRMaj covariance;

    /** How the state after a step changes with the state before it. Whoever steps the model fills it in. */
    final DMatrixRMaj transition;

    /** It is empty unless the steps are remembered. */
    final List<Step> steps = new ArrayList<>();

    private final StateLayout layout;
    private final boolean remembers;
    private final DMatrixRMaj half;
    private final double[] shift;
    private final double[] column;

    Belief(StateLayout layout, boolean remembers) {
        this.layout = layout;
        this.remembers = remembers;
        int size = layout.size;
        mean = new double[size];
        shift = new double[size];
        column = new double[size];
        covariance = new DMatrixRMaj(size, size);
        transition = new DMatrixRMaj(size, size);
        half = new DMatrixRMaj(size, size);
    }

    /** Takes the covariance through each drift's law and then through the transition. */
    void propagate(DriftLaw[] laws) {
        int size = mean.length;
        double[] moves = transition.data;
        // So far the column of x says how the state changes with this step's x. That is now put in terms of the step
        // before.
        for (int d = 0; d < laws.length; d++) {
            int x = layout.drift(d);
            int push = layout.push(d);
            for (int i = 0; i < size; i++) {
                moves[i * size + push] = moves[i * size + x] + (i == push ? 1 : 0);
                moves[i * size + x] *= laws[d].keep();
            }
            for (int i = 0; i < size; i++) {
                covariance.data[i * size + push] *= laws[d].memory();
                covariance.data[push * size + i] *= laws[d].memory();
            }
            covariance.data[push * size + push] += laws[d].noise() * laws[d].noise();
        }
        CommonOps_DDRM.mult(transition, covariance, half);
        CommonOps_DDRM.multTransB(half, transition, covariance);
        if (remembers) {
            DMatrixRMaj whole = transition.copy();
            for (int d = 0; d < laws.length; d++) {
                CommonOps_DDRM.scaleCol(laws[d].memory(), whole, layout.push(d));
            }
            steps.add(new Step(mean.clone(), covariance.copy(), whole, new ArrayList<>()));
        }
    }

    /**
     * Takes an observation in, by the Laplace approximation in the logarithm of its expected value. Returns its cost: minus twice
     * the logarithm of its predictive density, less that of a perfect fit.
     */
    double observe(int series, NoiseFamily family, double observed, double weight, double scale) {
        int size = mean.length;
        int place = layout.output(series);
        double variance = Math.max(0, covariance.get(place, place));
        double prior = (mean[place] + FLOOR) * Math.exp(shift[place]);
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
        double pull = variance > 1e-12 ? move / variance : slope;
        double grip = information / (1 + variance * information);
        System.arraycopy(covariance.data, place * size, column, 0, size);
        for (int i = 0; i < size; i++) {
            shift[i] += column[i] * pull;
            for (int j = 0; j < size; j++) {
                covariance.data[i * size + j] -= grip * column[i] * column[j];
            }
        }
        if (remembers) {
            steps.get(steps.size() - 1).corrections().add(new Correction(place, column.clone(), pull, grip));
        }
        return weight * Deviance.of(family, observed, expected, scale)
                + move * pull
                + Math.log1p(variance * information);
    }

    /** Moves the mean by the step's corrections. */
    void settle() {
        layout.move(mean, shift);
        Arrays.fill(shift, 0);
    }

    /** Returns each step's mean and variances given all the data, by the backward pass that needs no inverse. */
    List<double[][]> smoothed() {
        int size = mean.length;
        DMatrixRMaj adjoint = new DMatrixRMaj(size, 1);
        DMatrixRMaj curvature = new DMatrixRMaj(size, size);
        Deque<double[][]> smoothed = new ArrayDeque<>();
        for (int k = steps.size() - 1; k >= 0; k--) {
            Step step = steps.get(k);
            for (int o = step.corrections().size() - 1; o >= 0; o--) {
                Correction correction = step.corrections().get(o);
                DMatrixRMaj rest = CommonOps_DDRM.identity(size);
                for (int i = 0; i < size; i++) {
                    rest.add(
                            i,
                            correction.place(),
                            -correction.grip() * correction.column()[i]);
                }
                adjoint = CommonOps_DDRM.multTransA(rest, adjoint, null);
                adjoint.add(correction.place(), 0, correction.pull());
                curvature = between(rest, curvature);
                curvature.add(correction.place(), correction.place(), correction.grip());
            }
            DMatrixRMaj prior = step.covariance();
            DMatrixRMaj learnt = between(prior, curvature);
            double[] state = step.mean().clone();
            layout.move(state, CommonOps_DDRM.mult(prior, adjoint, null).data);
            smoothed.addFirst(new double[][] {
                state, DoubleArrays.fill(size, i -> Math.max(0, prior.get(i, i) - learnt.get(i, i)))
            });
            adjoint = CommonOps_DDRM.multTransA(step.transition(), adjoint, null);
            curvature = between(step.transition(), curvature);
        }
        return List.copyOf(smoothed);
    }

    private static DMatrixRMaj between(DMatrixRMaj outer, DMatrixRMaj inner) {
        return CommonOps_DDRM.mult(CommonOps_DDRM.multTransA(outer, inner, null), outer, null);
    }

    /** Returns states drawn from the belief, in mirrored pairs. */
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
