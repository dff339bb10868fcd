package dev.epitide.compartmental.internal.inference;

import dev.epitide.core.Execution;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * Draws the unknowns from {@code exp(-loss / (2 * temperature))} within their bounds, by differential-evolution Markov
 * chains (ter Braak 2006), one for each lane of the solver. The chains start from the normal approximation at the best
 * point.
 */
final class PosteriorSampler {
    static final int CHAINS = 200;

    /** The precision of the uniform distribution from 0 to 1. */
    private static final double PRIOR_PRECISION = 12;

    private final double[] best;
    private final double temperature;
    private final DMatrixRMaj information;

    PosteriorSampler(double[] best, double[][] slopes, double temperature) {
        this.best = best;
        this.temperature = temperature;
        information = new DMatrixRMaj(best.length, best.length);
        CommonOps_DDRM.multInner(new DMatrixRMaj(slopes), information);
        CommonOps_DDRM.divide(information, temperature);
    }

    /** Returns each unknown's standard deviation, as a share of its range, if the bounds did not hold it in. */
    double[] spreadWithoutBounds() {
        DMatrixRMaj root = covarianceRoot(1e-3);
        return DoubleArrays.fill(
                best.length,
                d -> Math.sqrt(DoubleArrays.sum(DoubleArrays.fill(best.length, k -> root.get(d, k) * root.get(d, k)))));
    }

    /** Returns A with {@code A A' = (information + precision I)^-1}, which exists even where the information is singular. */
    private DMatrixRMaj covarianceRoot(double precision) {
        var svd = DecompositionFactory_DDRM.svd(best.length, best.length, true, false, true);
        if (!svd.decompose(information.copy())) {
            return CommonOps_DDRM.identity(best.length);
        }
        DMatrixRMaj root = svd.getU(null, false);
        CommonOps_DDRM.divideCols(
                root, DoubleArrays.fill(best.length, k -> Math.sqrt(svd.getSingularValues()[k] + precision)));
        return root;
    }

    /** Returns the last state of each chain, by dimension and chain. */
    double[][] draw(LossEvaluator evaluator, double bestLoss, int iterations, SeededRandom random) {
        double[][] state = new double[best.length][CHAINS];
        double[][] proposal = new double[best.length][CHAINS];
        double[] loss = new double[CHAINS];
        double[] proposed = new double[CHAINS];
        start(evaluator, bestLoss, state, loss, random);
        boolean[] inside = new boolean[CHAINS];
        for (int iteration = 0; iteration < iterations; iteration++) {
            Execution.stopIfInterrupted();
            for (int chain = 0; chain < CHAINS; chain++) {
                int one = (chain + 1 + random.below(CHAINS - 1)) % CHAINS;
                int other = (chain + 1 + random.below(CHAINS - 1)) % CHAINS;
                // Steps of many lengths, since a curved ridge accepts only short ones.
                double length =
                        2.38 / Math.sqrt(2.0 * best.length) * Math.exp(0.3 - 2.5 * Math.pow(random.uniform(), 2));
                inside[chain] = true;
                for (int d = 0; d < best.length; d++) {
                    double moved = state[d][chain] + length * (state[d][one] - state[d][other]);
                    proposal[d][chain] = Bounds.clamp(moved, 0, 1);
                    inside[chain] &= proposal[d][chain] == moved;
                }
            }
            evaluator.evaluate(proposal, proposed);
            for (int chain = 0; chain < CHAINS; chain++) {
                if (inside[chain] && proposed[chain] - loss[chain] < -2 * temperature * Math.log(random.uniform())) {
                    loss[chain] = proposed[chain];
                    for (int d = 0; d < best.length; d++) {
                        state[d][chain] = proposal[d][chain];
                    }
                }
            }
        }
        return state;
    }

    /** Pulls each draw from the normal approximation toward the best point until its loss is plausible. */
    private void start(LossEvaluator evaluator, double bestLoss, double[][] state, double[] loss, SeededRandom random) {
        DMatrixRMaj noise =
                DMatrixRMaj.wrap(best.length, CHAINS, DoubleArrays.fill(best.length * CHAINS, i -> random.normal()));
        DMatrixRMaj offsets = CommonOps_DDRM.mult(covarianceRoot(PRIOR_PRECISION), noise, null);
        double plausible = bestLoss + temperature * (3.0 * best.length + 10);
        double[] reach = DoubleArrays.fill(CHAINS, chain -> 1);
        boolean settled = false;
        for (int attempt = 0; !settled && attempt < 40; attempt++) {
            for (int d = 0; d < best.length; d++) {
                for (int chain = 0; chain < CHAINS; chain++) {
                    double free = Math.abs(best[d] + reach[chain] * offsets.get(d, chain));
                    state[d][chain] = Math.max(0, Math.min(free, 2 - free));
                }
            }
            evaluator.evaluate(state, loss);
            settled = true;
            for (int chain = 0; chain < CHAINS; chain++) {
                if (loss[chain] > plausible) {
                    reach[chain] /= 2;
                    settled = false;
                }
            }
        }
    }
}
