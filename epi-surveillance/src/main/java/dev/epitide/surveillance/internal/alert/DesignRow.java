package dev.epitide.surveillance.internal.alert;

import java.util.Arrays;

/** The entries of a regression's row that are not 0, in the order of their columns. Most are 0 where the predictors are periods or weekdays. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record DesignRow(int[] columns, double[] values) {
    static DesignRow of(double[] entries) {
        int[] columns = new int[entries.length];
        double[] values = new double[entries.length];
        int count = 0;
        for (int column = 0; column < entries.length; column++) {
            columns[count] = column;
            values[count] = entries[column];
            count += entries[column] == 0 ? 0 : 1;
        }
        return new DesignRow(Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
    }
}
