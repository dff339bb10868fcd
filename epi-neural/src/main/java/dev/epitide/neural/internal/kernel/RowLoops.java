package dev.epitide.neural.internal.kernel;

import java.util.Arrays;

/**
 * Loops over one row. Matrices are arrays of rows, because the JIT of Java 17 vectorises a loop only if it uses the same
 * index in every array.
 */
public final class RowLoops {
    private RowLoops() {}

    /** Wide rows are padded to whole cache lines, header included, so that neighbours share one alignment. */
    public static double[][] allocate(int count, int width) {
        return new double[count][width < 16 ? width : (width + 9) / 8 * 8 - 2];
    }

    public static void add(double[] out, double factor, double[] row, int width) {
        for (int j = 0; j < width; j++) {
            out[j] += factor * row[j];
        }
    }

    public static void addProduct(double[] out, double[] one, double[] other, int width) {
        for (int j = 0; j < width; j++) {
            out[j] += one[j] * other[j];
        }
    }

    public static double[][] copy(double[][] rows, int width) {
        return Arrays.stream(rows).map(row -> Arrays.copyOf(row, width)).toArray(double[][]::new);
    }
}
