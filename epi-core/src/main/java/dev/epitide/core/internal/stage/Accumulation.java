package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.numbers.DoubleArrays;

/**
 * Adds repaired counts up again for a model that is fitted to a running total, and takes its forecast back to new counts.
 *
 * @param modelTotal the last total that the model is given
 * @param reportedTotal the last one in the data, which differs if a value was set aside
 */
public record Accumulation(double modelTotal, double reportedTotal) implements Stage {
    /** Returns the opening total, and then the total after each count. A total cannot skip a step, so a missing count is interpolated. */
    public static double[] forward(double openingTotal, double[] counts) {
        double[] bridged = DoubleArrays.interpolated(counts);
        boolean whole = DoubleArrays.allWhole(counts);
        double[] totals = new double[bridged.length + 1];
        totals[0] = Math.max(0, openingTotal);
        for (int i = 0; i < bridged.length; i++) {
            totals[i + 1] = totals[i] + (whole ? Math.rint(bridged[i]) : bridged[i]);
        }
        return totals;
    }

    /** Turns a path of totals into the counts since an earlier total, none negative, in place. */
    static double[] increases(double[] path, double earlier) {
        for (int step = path.length - 1; step >= 0; step--) {
            path[step] = Math.max(0, path[step] - (step == 0 ? earlier : path[step - 1]));
        }
        return path;
    }

    @Override
    public boolean affects(ModelOutput output) {
        return modelTotal != reportedTotal;
    }

    @Override
    public void invert(ForecastRows rows) {
        rows.mapRows(path -> increases(path, modelTotal));
    }

    @Override
    public double[] parameters() {
        return new double[] {modelTotal, reportedTotal};
    }
}
