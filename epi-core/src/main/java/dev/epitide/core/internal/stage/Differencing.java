package dev.epitide.core.internal.stage;

import java.util.Arrays;

/**
 * Turns a running total into new counts, and adds a forecast of those up again.
 *
 * @param total the last one known, with any late reports added
 * @param byPaths whether a forecast of quantiles alone is added up through sample paths. Models of format 1 added like quantiles.
 */
public record Differencing(double total, boolean byPaths) implements Stage {
    /** Returns each total's increase since the known one before it, so that no event is lost in a gap. */
    public static double[] forward(double[] totals) {
        double[] increases = new double[totals.length];
        double previous = Double.NaN;
        for (int i = 0; i < increases.length; i++) {
            increases[i] = totals[i] - previous;
            previous = Double.isNaN(totals[i]) ? previous : totals[i];
        }
        return increases;
    }

    /** Adds a path of new counts to the total, in place. */
    public double[] addUp(double[] path) {
        Arrays.setAll(path, step -> path[step] + (step == 0 ? total : path[step - 1]));
        return path;
    }

    /** Raises each total of a path to the one before it, in place. */
    public static double[] neverFalling(double[] path) {
        Arrays.setAll(path, step -> Math.max(path[step], path[Math.max(0, step - 1)]));
        return path;
    }

    @Override
    public boolean affects(ModelOutput output) {
        return false;
    }

    @Override
    public void invert(ForecastRows rows) {
        rows.mapRows(this::addUp);
        rows.cumulative = true;
    }

    @Override
    public double[] parameters() {
        return new double[] {total, byPaths ? 1 : 0};
    }
}
