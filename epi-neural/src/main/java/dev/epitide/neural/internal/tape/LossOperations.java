package dev.epitide.neural.internal.tape;

import dev.epitide.neural.internal.kernel.Matrix;

/** The fused reductions to one value. Each finds its slopes in the same pass as its value. */
public final class LossOperations {
    private LossOperations() {}

    public static Node sum(Node x) {
        Matrix ones = x.tape.borrow(x.rows(), x.columns);
        double total = 0;
        for (int i = 0; i < ones.rows; i++) {
            for (int j = 0; j < x.columns; j++) {
                ones.set(i, j, 1);
                total += x.data.get(i, j);
            }
        }
        return reduced(x, total, 1, ones);
    }

    public static Node squared(Node x, double[][] targets) {
        requireTargets(x, targets, 1);
        Matrix slopes = x.tape.zeros(x.rows(), x.columns);
        double total = 0;
        int count = 0;
        for (int i = 0; i < slopes.rows; i++) {
            for (int j = 0; j < x.columns; j++) {
                if (!Double.isNaN(targets[i][j])) {
                    double error = x.data.get(i, j) - targets[i][j];
                    total += error * error;
                    slopes.set(i, j, 2 * error);
                    count++;
                }
            }
        }
        return reduced(x, total, count, slopes);
    }

    public static Node pinball(Node x, double[][] targets, double[] levels) {
        requireTargets(x, targets, levels.length);
        Matrix slopes = x.tape.zeros(x.rows(), x.columns);
        double total = 0;
        int count = 0;
        for (int i = 0; i < slopes.rows; i++) {
            for (int t = 0; t < targets[i].length; t++) {
                if (!Double.isNaN(targets[i][t])) {
                    total += pinball(x.data, i, t * levels.length, targets[i][t], levels, slopes);
                    count += levels.length;
                }
            }
        }
        return reduced(x, total, count, slopes);
    }

    private static double pinball(Matrix quantiles, int row, int first, double target, double[] levels, Matrix slopes) {
        double total = 0;
        for (int q = 0; q < levels.length; q++) {
            double error = quantiles.get(row, first + q) - target;
            double slope = (error > 0 ? 1 : 0) - levels[q];
            slopes.set(row, first + q, slope);
            total += slope * error;
        }
        return total;
    }

    /**
     * The mean pinball loss of the quantiles of a location-scale family with a scale for each side. The columns are each target's median, then the
     * logarithms of the lower scales, then those of the upper ones.
     *
     * @param scores the family's standard quantile at each level
     */
    public static Node locationScalePinball(Node x, double[][] targets, double[] levels, double[] scores) {
        requireTargets(x, targets, 3);
        // Each scale stands where its slope will.
        Matrix slopes = x.tape.borrow(x.rows(), x.columns);
        slopes.setExponential(x.data);
        double total = 0;
        int count = 0;
        for (int i = 0; i < slopes.rows; i++) {
            for (int t = 0; t < targets[i].length; t++) {
                if (Double.isNaN(targets[i][t])) {
                    for (int column = t; column < x.columns; column += targets[i].length) {
                        slopes.set(i, column, 0);
                    }
                } else {
                    total += locationScalePinball(x.data, i, t, targets[i], levels, scores, slopes);
                    count += levels.length;
                }
            }
        }
        return reduced(x, total, count, slopes);
    }

    private static double locationScalePinball(
            Matrix x, int row, int t, double[] targets, double[] levels, double[] scores, Matrix slopes) {
        int lower = targets.length + t;
        int upper = lower + targets.length;
        double miss = x.get(row, t) - targets[t];
        double below = slopes.get(row, lower);
        double above = slopes.get(row, upper);
        double byMedian = 0;
        double byLower = 0;
        double byUpper = 0;
        for (int q = 0; q < levels.length; q++) {
            double spread = scores[q] * (scores[q] < 0 ? below : above);
            // The sign bit stands in for a comparison, whose outcome the processor could not predict.
            double slope = (int) (Double.doubleToRawLongBits(-miss - spread) >>> 63) - levels[q];
            byMedian += slope;
            if (scores[q] < 0) {
                byLower += slope * spread;
            } else {
                byUpper += slope * spread;
            }
        }
        slopes.set(row, t, byMedian);
        slopes.set(row, lower, byLower);
        slopes.set(row, upper, byUpper);
        return byMedian * miss + byLower + byUpper;
    }

    private static void requireTargets(Node x, double[][] targets, int columnsEach) {
        boolean fits = targets.length == x.rows();
        for (double[] row : targets) {
            fits &= row.length * columnsEach == x.columns;
        }
        x.require(fits, "a row for each row of targets, and a column for each target and level");
    }

    private static Node reduced(Node x, double total, int count, Matrix slopes) {
        double share = 1.0 / Math.max(1, count);
        Matrix mean = x.tape.borrow(1, 1);
        mean.set(0, 0, total * share);
        return x.tape.record(
                mean, Node.NO_SEQUENCE, gradient -> x.gradient().add(gradient.get(0, 0) * share, slopes), x);
    }
}
