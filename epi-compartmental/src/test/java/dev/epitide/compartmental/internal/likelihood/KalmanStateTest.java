package dev.epitide.compartmental.internal.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The filter and its smoother against the textbook's formulas on whole matrices, which Hipparchus multiplies and inverts. */
class KalmanStateTest {
    private static final DriftLaw LAW = new DriftLaw(0.9, 0.6, 0.3);
    private static final int STEPS = 3;

    @ParameterizedTest
    @CsvSource({"2, 1, 1, 0", "4, 1, 1, 0", "4, 1, 1, 0.5", "7, 2, 3, 0", "7, 2, 3, 0.5"})
    void theCovariancesAreThoseOfKalmanAndOfRauchTungAndStriebel(
            int compartments, int drifts, int series, double carried) {
        StateLayout layout = new StateLayout(compartments, drifts, series, new int[0][], new boolean[0]);
        KalmanState state = new KalmanState(layout, true);
        SeededRandom random = new SeededRandom(1);
        RealMatrix covariance = MatrixUtils.createRealIdentityMatrix(layout.size);
        for (int i = 0; i < layout.size; i++) {
            state.covariance.cells[i][i] = 1;
        }
        DriftLaw[] laws = new DriftLaw[drifts];
        Arrays.fill(laws, LAW);
        List<RealMatrix> moves = new ArrayList<>();
        List<RealMatrix> predicted = new ArrayList<>();
        List<RealMatrix> filtered = new ArrayList<>();
        for (int step = 0; step < STEPS; step++) {
            RealMatrix transition = fillTransition(state, layout, carried, random);
            RealMatrix trend = MatrixUtils.createRealIdentityMatrix(layout.size);
            RealMatrix noise = MatrixUtils.createRealMatrix(layout.size, drifts);
            for (int d = 0; d < drifts; d++) {
                trend.setEntry(layout.drift(d), layout.drift(d), LAW.persistence());
                for (int row : new int[] {layout.drift(d), layout.velocity(d)}) {
                    trend.setEntry(row, layout.velocity(d), LAW.inertia());
                    noise.setEntry(row, d, LAW.noise());
                }
            }
            covariance = transition
                    .multiply(trend.multiply(covariance)
                            .multiply(trend.transpose())
                            .add(noise.multiply(noise.transpose())))
                    .multiply(transition.transpose());
            moves.add(transition.multiply(trend));
            predicted.add(covariance);
            Arrays.fill(state.mean, 50 - KalmanState.FLOOR);
            state.propagate(laws);
            for (int o = 0; o < series; o++) {
                // A Poisson count that is as expected tells the logarithm of its mean with a variance of 1 over that.
                state.observe(o, NoiseFamily.POISSON, 50, 1, Double.POSITIVE_INFINITY);
                RealMatrix column = covariance.getColumnMatrix(layout.output(o));
                covariance = covariance.subtract(column.multiply(column.transpose())
                        .scalarMultiply(1 / (column.getEntry(layout.output(o), 0) + 1 / 50.0)));
            }
            state.settle();
            filtered.add(covariance);
            assertThat(StateCovariance.matrix(state.covariance.cells).data)
                    .containsExactly(
                            Arrays.stream(covariance.getData())
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray(),
                            within(1e-9));
        }
        List<double[][]> smoothed = BrysonFrazierSmoother.smooth(layout, state.steps);
        for (int step = STEPS - 2; step >= 0; step--) {
            RealMatrix gain = filtered.get(step)
                    .multiply(moves.get(step + 1).transpose())
                    .multiply(new SingularValueDecomposition(predicted.get(step + 1))
                            .getSolver()
                            .getInverse());
            covariance = filtered.get(step)
                    .add(gain.multiply(covariance.subtract(predicted.get(step + 1)))
                            .multiply(gain.transpose()));
            double[][] cells = covariance.getData();
            assertThat(smoothed.get(step)[1])
                    .containsExactly(DoubleArrays.fill(cells.length, i -> cells[i][i]), within(1e-6));
        }
    }

    /** Gives the filter random slopes, and returns the whole matrix that they stand for. */
    private static RealMatrix fillTransition(
            KalmanState state, StateLayout layout, double carried, SeededRandom random) {
        RealMatrix whole = MatrixUtils.createRealIdentityMatrix(layout.size);
        for (int i = 0; i < layout.size; i++) {
            if (i < layout.compartments || i >= layout.output(0)) {
                double[] row = DoubleArrays.fill(layout.size, j -> j < layout.velocity(0) ? random.normal() / 2 : 0);
                row[i] += i < layout.compartments ? 1 : carried;
                System.arraycopy(row, 0, state.covariance.transition[i], 0, row.length);
                whole.setRow(i, row);
            }
        }
        return whole;
    }
}
