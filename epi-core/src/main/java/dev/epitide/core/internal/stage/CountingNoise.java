package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.paths.Copula;
import java.util.stream.IntStream;

/**
 * Forward, notes whether the data is whole counts. Back, no forecast of those is surer than a Poisson distribution around its median.
 *
 * @param counts whether the values are whole numbers, and no percentages
 */
public record CountingNoise(boolean counts) implements Stage {
    /** No run of zeros proves a rate below this, at which the 95% interval just reaches one case. */
    private static final double LEAST_RATE = 0.03;

    /** From this mean on, the Cornish-Fisher expansion gives Poisson quantiles to the nearest count. */
    private static final double LARGE_MEAN = 40;

    /** Simulated intervals may fall short of the Poisson's by chance: to this share of it, less one case. */
    private static final double SAMPLING_SHORTFALL = 0.9;

    public static CountingNoise forward(boolean wholeNumbers, boolean percent) {
        return new CountingNoise(wholeNumbers && !percent);
    }

    /** A level counts the same people from day to day, so it may be steadier than new counts can be. But it is never certain. */
    public boolean appliesTo(boolean level, boolean certain) {
        return counts && (!level || certain);
    }

    /** Simulated counts have their counting noise already, unless they are plainly too steady. */
    @Override
    public boolean affects(ModelOutput output) {
        return output.certain()
                || (output.counts()
                        && (!output.hasPaths()
                                || IntStream.range(output.lag(), output.horizon())
                                        .anyMatch(step -> isTooSteady(output.quantiles(), step))));
    }

    private static boolean isTooSteady(Copula.Margins forecast, int step) {
        double score = Quantiles.ofStandardNormal(0.95);
        double mean = Math.max(0, forecast.quantile(step, 0.5));
        return forecast.quantile(step, 0.95) - forecast.quantile(step, 0.05)
                < SAMPLING_SHORTFALL * (poissonQuantile(mean, 0.95, score) - poissonQuantile(mean, 0.05, -score)) - 1;
    }

    @Override
    public void invert(ForecastRows rows) {
        if (!rows.output.counts()) {
            return;
        }
        double leastRate = rows.output.hasPaths() && !rows.output.certain() ? 0 : LEAST_RATE;
        rows.mapMarginals((step, sorted) -> {
            double mean = Math.max(leastRate, rows.median(sorted));
            for (int rank = 0; rank < sorted.length; rank++) {
                double score = rows.scores[rank];
                if (score != 0) {
                    double poisson = poissonQuantile(mean, rows.levels[rank], score);
                    sorted[rank] = score < 0 ? Math.min(sorted[rank], poisson) : Math.max(sorted[rank], poisson);
                }
            }
        });
    }

    /** Takes the level with its standard normal quantile. A search of the distribution function would be far too slow. */
    static double poissonQuantile(double mean, double level, double score) {
        if (mean >= LARGE_MEAN) {
            return Math.ceil(mean + Math.sqrt(mean) * score + (score * score - 1) / 6 - 0.5);
        }
        double mass = Math.exp(-mean);
        int count = 0;
        for (double below = mass; below < level; below += mass) {
            mass *= mean / ++count;
        }
        return count;
    }

    @Override
    public double[] parameters() {
        return new double[] {counts ? 1 : 0};
    }
}
