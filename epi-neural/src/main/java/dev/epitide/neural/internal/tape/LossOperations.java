package dev.epitide.neural.internal.tape;

import dev.epitide.neural.internal.kernel.RowLoops;
import java.util.Arrays;

/** The fused reductions to one value. Each finds its slopes in the same pass as its value. */
public final class LossOperations {
    private LossOperations() {}

    public static Node sum(Node x) {
        double[][] ones = x.tape.borrow(x.rows(), x.columns);
        double total = 0;
        for (int i = 0; i < ones.length; i++) {
            Arrays.fill(ones[i], 1);
            for (int j = 0; j < x.columns; j++) {
                total += x.data[i][j];
            }
        }
        return reduced(x, total, 1, ones);
    }

    public static Node squared(Node x, double[][] targets) {
        requireTargets(x, targets, 1);
        double[][] slopes = x.tape.zeros(x.rows(), x.columns);
        double total = 0;
        int count = 0;
        for (int i = 0; i < slopes.length; i++) {
            for (int j = 0; j < x.columns; j++) {
                if (!Double.isNaN(targets[i][j])) {
                    double error = x.data[i][j] - targets[i][j];
                    total += error * error;
                    slopes[i][j] = 2 * error;
                    count++;
                }
            }
        }
        return reduced(x, total, count, slopes);
    }

    public static Node pinball(Node x, double[][] targets, double[] levels) {
        requireTargets(x, targets, levels.length);
        double[][] slopes = x.tape.zeros(x.rows(), x.columns);
        double total = 0;
        int count = 0;
        for (int i = 0; i < slopes.length; i++) {
            for (int t = 0; t < targets[i].length; t++) {
                if (!Double.isNaN(targets[i][t])) {
                    total += pinball(x.data[i], t * levels.length, targets[i][t], levels, slopes[i]);
                    count += levels.length;
                }
            }
        }
        return reduced(x, total, count, slopes);
    }

    private static double pinball(double[] quantiles, int first, double target, double[] levels, double[] slopes) {
        double total = 0;
        for (int q = 0; q < levels.length; q++) {
            double error = quantiles[first + q] - target;
            slopes[first + q] = (error > 0 ? 1 : 0) - levels[q];
            total += slopes[first + q] * error;
        }
        return total;
    }

    private static void requireTargets(Node x, double[][] targets, int columnsEach) {
        boolean fits = targets.length == x.rows();
        for (double[] row : targets) {
            fits &= row.length * columnsEach == x.columns;
        }
        x.require(fits, "a row for each row of targets, and a column for each target and level");
    }

    private static Node reduced(Node x, double total, int count, double[][] slopes) {
        double share = 1.0 / Math.max(1, count);
        return x.tape.record(
                new double[][] {{total * share}},
                1,
                Node.NO_SEQUENCE,
                gradient -> {
                    double[][] into = x.gradient();
                    for (int i = 0; i < slopes.length; i++) {
                        RowLoops.add(into[i], gradient[0][0] * share, slopes[i], x.columns);
                    }
                },
                x);
    }
}
