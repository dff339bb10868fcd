package dev.epitide.compartmental.internal.observation;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;

/**
 * How observations scatter around a fit: normally for squares, as counts otherwise. Where the residuals run in streaks,
 * the misfit is an AR(1) process (on the log scale for counts) that carries on from the last residual.
 *
 * @param size the negative binomial's size, infinite for Poisson counts
 * @param persistence the lag-one autocorrelation of the misfit, or 0 if it is within chance
 * @param spread the standard deviation of the misfit
 * @param last the misfit at the last observation
 */
public record ObservationNoise(boolean counts, double size, double persistence, double spread, double last) {
    private static final double MOST_PERSISTENCE = 0.97;
    private static final double LARGEST_LOG_SPREAD = 1;

    public static ObservationNoise estimate(
            NoiseFamily loss, double size, double[] observed, double[] expected, double freedom) {
        boolean counts = loss != NoiseFamily.SQUARES;
        double[] misfit = DoubleArrays.fill(
                observed.length,
                i -> counts ? Math.log((observed[i] + 1) / (expected[i] + 1)) : observed[i] - expected[i]);
        double[] known = DoubleArrays.observed(misfit);
        double variance = DoubleArrays.mean(DoubleArrays.fill(known.length, i -> known[i] * known[i])) / freedom;
        double persistence = persistence(misfit);
        if (counts && persistence > 0) {
            // Poisson noise is added on top, so its share is taken out of the misfit.
            double poisson = DoubleArrays.mean(DoubleArrays.fill(
                    observed.length,
                    i -> Double.isNaN(misfit[i]) ? Double.NaN : expected[i] / Math.pow(expected[i] + 1, 2)));
            variance = Bounds.clamp(variance - poisson, 0.1 * variance, Math.max(0.1 * variance, LARGEST_LOG_SPREAD));
        }
        return new ObservationNoise(
                counts,
                loss == NoiseFamily.NEGATIVE_BINOMIAL ? size : Double.POSITIVE_INFINITY,
                persistence,
                Math.sqrt(variance),
                known[known.length - 1]);
    }

    public static double persistence(double[] residuals) {
        double lagged =
                DoubleArrays.mean(DoubleArrays.fill(residuals.length - 1, i -> residuals[i] * residuals[i + 1]));
        double correlation =
                lagged / DoubleArrays.mean(DoubleArrays.fill(residuals.length, i -> residuals[i] * residuals[i]));
        return correlation > 2 / Math.sqrt(DoubleArrays.observed(residuals).length)
                ? Math.min(MOST_PERSISTENCE, correlation)
                : 0;
    }

    /** Adds noise to a path of expected values. Each step has its own seed, so that scenarios share their draws. */
    public double[] around(double[] expected, long seed) {
        double[] path = new double[expected.length];
        double misfit = last;
        for (int step = 0; step < path.length; step++) {
            SeededRandom random = new SeededRandom(SeededRandom.seed(seed, step));
            misfit = persistence * misfit + spread * Math.sqrt(1 - persistence * persistence) * random.normal();
            if (!counts) {
                path[step] = Math.max(0, expected[step] + misfit);
            } else if (persistence > 0) {
                path[step] = random.poisson((expected[step] + 1) * Math.exp(misfit) - 1);
            } else {
                path[step] = random.negativeBinomial(expected[step], size);
            }
        }
        return path;
    }

    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("family", counts ? "counts" : "normal")
                .with("size", size)
                .with("persistence", persistence)
                .with("spread", spread)
                .with("last", last);
    }

    public static ObservationNoise restore(Snapshot saved) {
        return new ObservationNoise(
                saved.text("family").equals("counts"),
                saved.number("size"),
                saved.number("persistence"),
                saved.number("spread"),
                saved.number("last"));
    }
}
