package dev.epitide.io.internal.table;

import dev.epitide.io.internal.source.SizeLimits;
import java.util.Arrays;

/** The values of a table, each with its location, series, date and row, in arrays that hold millions cheaply. */
final class CollectedValues {
    int size;
    int[] location = new int[1024];
    int[] date = new int[1024];
    int[] asOf = new int[1024];
    int[] row = new int[1024];
    short[] series = new short[1024];
    double[] value = new double[1024];

    private final String file;

    CollectedValues(String file) {
        this.file = file;
    }

    void add(int locationNumber, int seriesNumber, int dateNumber, int asOfNumber, int rowNumber, double number) {
        if (size == value.length) {
            if (size >= SizeLimits.VALUES) {
                throw SizeLimits.exceeded(file, SizeLimits.VALUES, "values");
            }
            int longer = (int) Math.min(SizeLimits.VALUES, size * 3L / 2);
            location = Arrays.copyOf(location, longer);
            date = Arrays.copyOf(date, longer);
            asOf = Arrays.copyOf(asOf, longer);
            row = Arrays.copyOf(row, longer);
            series = Arrays.copyOf(series, longer);
            value = Arrays.copyOf(value, longer);
        }
        location[size] = locationNumber;
        series[size] = (short) seriesNumber;
        date[size] = dateNumber;
        asOf[size] = asOfNumber;
        row[size] = rowNumber;
        value[size++] = number;
    }
}
