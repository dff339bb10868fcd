package dev.epitide.compartmental.internal.likelihood;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The covariance of a filter's state, and the Jacobian that it is propagated through. A fit spends most of its time here, on matrices so small that
 * a library's loops cost more to enter than to run. For one thread.
 */
final class StateCovariance {
    /** Products take so many terms at once. Rows are padded with zeros to a multiple of it. */
    private static final int TERMS_AT_ONCE = 6;

    final double[][] cells;

    /**
     * The Jacobian of the compartments and reports after a step, with respect to the compartments before it, its own drifts, and on the diagonal each
     * report so far. The caller fills in those rows. The drifts and their velocities stay as they are.
     */
    final double[][] transition;

    private final StateLayout layout;

    /** The places of the compartments and reports, and their rows of the transition F and of F P. */
    private final int[] solved;

    private final double[][] solvedRows;
    private final double[][] productRows;
    private final double[] sums;

    StateCovariance(StateLayout layout) {
        this.layout = layout;
        int padded = (layout.size + TERMS_AT_ONCE - 1) / TERMS_AT_ONCE * TERMS_AT_ONCE;
        cells = new double[layout.size][padded];
        transition = new double[layout.size][padded];
        solved = IntStream.range(0, layout.size)
                .filter(i -> i < layout.compartments || i >= layout.output(0))
                .toArray();
        solvedRows = Arrays.stream(solved).mapToObj(i -> transition[i]).toArray(double[][]::new);
        productRows = new double[solved.length][padded];
        sums = new double[solved.length];
    }

    void clear() {
        for (double[] row : cells) {
            Arrays.fill(row, 0);
        }
    }

    /** Takes one drift a step along its trend. */
    void moveDrift(int drift, DriftLaw law) {
        int x = layout.drift(drift);
        int velocity = layout.velocity(drift);
        double carriedVariance =
                law.persistence() * (law.persistence() * cells[x][x] + 2 * law.inertia() * cells[x][velocity]);
        double carriedCovariance = law.persistence() * law.inertia() * cells[x][velocity];
        double velocityVariance = law.inertia() * law.inertia() * cells[velocity][velocity] + law.noise() * law.noise();
        for (int i = 0; i < cells.length; i++) {
            set(i, velocity, law.inertia() * cells[velocity][i]);
            set(i, x, law.persistence() * cells[x][i] + cells[velocity][i]);
        }
        set(x, x, carriedVariance + velocityVariance);
        set(x, velocity, carriedCovariance + velocityVariance);
        set(velocity, velocity, velocityVariance);
    }

    private void set(int i, int j, double value) {
        cells[i][j] = value;
        cells[j][i] = value;
    }

    /** Replaces the covariance P with F P F'. Half of that is enough, since it is symmetric. */
    void transform() {
        int terms = layout.velocity(0);
        for (int i = layout.output(0); i < cells.length; i++) {
            terms = transition[i][i] == 0 ? terms : i + 1;
        }
        for (int r = 0; r < solved.length; r++) {
            multiply(cells, cells.length, solvedRows[r], terms, productRows[r]);
        }
        for (int r = 0; r < solved.length; r++) {
            multiply(solvedRows, r + 1, productRows[r], terms, sums);
            for (int s = 0; s <= r; s++) {
                set(solved[r], solved[s], sums[s]);
            }
            for (int j = layout.drift(0); j < layout.output(0); j++) {
                set(solved[r], j, productRows[r][j]);
            }
        }
    }

    /** Writes the products of the first rows and a vector, over at least so many terms. */
    private static void multiply(double[][] rows, int count, double[] vector, int terms, double[] out) {
        for (int k = 0; k < terms; k += TERMS_AT_ONCE) {
            double a = vector[k];
            double b = vector[k + 1];
            double c = vector[k + 2];
            double d = vector[k + 3];
            double e = vector[k + 4];
            double f = vector[k + 5];
            for (int i = 0; i < count; i++) {
                double[] row = rows[i];
                double sum = a * row[k]
                        + b * row[k + 1]
                        + c * row[k + 2]
                        + (d * row[k + 3] + e * row[k + 4] + f * row[k + 5]);
                out[i] = k == 0 ? sum : out[i] + sum;
            }
        }
    }

    /** Takes off a multiple of {@code column column'}. */
    void subtractOuterProduct(double factor, double[] column) {
        for (int i = 0; i < cells.length; i++) {
            double[] row = cells[i];
            double scaled = factor * column[i];
            for (int j = 0; j <= i; j++) {
                row[j] -= scaled * column[j];
                cells[j][i] = row[j];
            }
        }
    }

    /** Returns a copy of some rows without their padding. */
    static DMatrixRMaj matrix(double[][] rows) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows.length, rows.length);
        for (int i = 0; i < rows.length; i++) {
            System.arraycopy(rows[i], 0, matrix.data, i * rows.length, rows.length);
        }
        return matrix;
    }
}
