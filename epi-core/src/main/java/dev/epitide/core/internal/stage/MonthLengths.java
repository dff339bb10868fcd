package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;

/** Scales monthly counts to months of 30 days, so that February is no dip, and a forecast back to the real lengths. */
public record MonthLengths() implements Stage {
    /** Whole counts stay whole, since models tell by that whether they have the noise of counting. */
    public static double[] forward(double[] counts, Steps months) {
        double[] scaled = DoubleArrays.fill(counts.length, i -> counts[i] / months.relativeLength(i));
        return DoubleArrays.allWhole(counts)
                ? Arrays.stream(scaled).map(Math::rint).toArray()
                : scaled;
    }

    public static double[] inverse(double[] counts, Steps months) {
        return DoubleArrays.fill(counts.length, i -> counts[i] * months.relativeLength(i));
    }

    @Override
    public boolean affects(ModelOutput output) {
        return true;
    }

    @Override
    public void invert(ForecastRows rows) {
        double[] lengths = DoubleArrays.fill(rows.output.horizon(), rows.output.steps()::relativeLength);
        rows.mapRows(row -> DoubleArrays.fill(row.length, step -> row[step] * lengths[step]));
    }

    @Override
    public double[] parameters() {
        return new double[0];
    }
}
