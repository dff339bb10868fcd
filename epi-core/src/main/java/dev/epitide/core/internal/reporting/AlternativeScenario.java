package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;

/**
 * The scenario in which the judgement of a series' last values was wrong: a mixture component that takes up one tail of the forecast.
 *
 * @param chance how likely it is, below a half
 * @param factor what it would multiply the forecast by
 * @param spread the standard deviation that it adds to the logarithm a week ahead, since a real jump may go on or fall back. It is missing in the
 *     files of release 0.2.0, whose tails only lean toward the factor.
 */
public record AlternativeScenario(double chance, double factor, double spread) {
    public static final AlternativeScenario NONE = new AlternativeScenario(0, 1, 0);

    /** The chance that a small jump is real. An epidemic makes large ones more seldom, and reporting does not. */
    private static final double REAL = 0.3;

    private static final double FADING = 0.7;
    private static final double LEAST = 0.03;
    private static final double MOST = 0.4;
    private static final double FARTHEST = 50;

    /** The spread as a share of the jump's logarithm, and the most that it grows to. */
    private static final double SPREAD_OF_JUMP = 0.4;

    private static final double WIDEST = 0.8;

    /** Returns a scenario as release 0.2.0 saved it, or from the {@link #parameters}. */
    public static AlternativeScenario restore(double... saved) {
        return new AlternativeScenario(saved[0], saved[1], saved.length > 2 ? saved[2] : Double.NaN);
    }

    public double[] parameters() {
        return Double.isNaN(spread) ? new double[] {chance, factor} : new double[] {chance, factor, spread};
    }

    /** Returns the scenario that values which were set aside, in so many reports, are real. */
    public static AlternativeScenario ofSetAside(double factor, int reports) {
        double within = Bounds.clamp(factor, 1 / FARTHEST, FARTHEST);
        double chance = Math.max(LEAST, REAL * Math.exp(-FADING * Math.abs(Math.log(within))));
        return new AlternativeScenario(
                Math.min(MOST, chance * reports), within, SPREAD_OF_JUMP * Math.abs(Math.log(within)));
    }

    /** Returns the scenario that a change which was believed will be undone, or that a tail which was set aside is real. */
    public static AlternativeScenario ofCloseCall(double factor) {
        return new AlternativeScenario(REAL, Bounds.clamp(factor, 1 / FARTHEST, FARTHEST), 0);
    }

    /**
     * Mixes it into the quantiles at some rising levels, in place. Within its tail they become those of the forecast times the factor, where those lie further out.
     *
     * @param weeks how far ahead they are
     */
    public void mixInto(double[] quantiles, double[] levels, double weeks) {
        double[] usual = quantiles.clone();
        double deviation = Math.min(WIDEST, spread * Math.sqrt(weeks));
        for (int q = 0; q < levels.length; q++) {
            double fromEdge = (factor > 1 ? 1 - levels[q] : levels[q]) / chance;
            if (fromEdge < 1 && Double.isNaN(spread)) {
                quantiles[q] *= Math.pow(factor, 1 - fromEdge);
            } else if (fromEdge < 1) {
                double level = factor > 1 ? 1 - fromEdge : fromEdge;
                double own = factor
                        * interpolated(usual, levels, level)
                        * Math.exp(deviation * Quantiles.ofStandardNormal(level));
                quantiles[q] = factor > 1 ? Math.max(usual[q], own) : Math.min(usual[q], own);
            }
        }
    }

    private static double interpolated(double[] quantiles, double[] levels, double level) {
        int found = Arrays.binarySearch(levels, level);
        int above = found >= 0 ? found : -found - 1;
        if (found >= 0 || above == 0 || above == levels.length) {
            return quantiles[Math.min(above, levels.length - 1)];
        }
        return quantiles[above - 1]
                + (quantiles[above] - quantiles[above - 1])
                        * (level - levels[above - 1])
                        / (levels[above] - levels[above - 1]);
    }

    /** Returns the chance in words, to the nearest 5% or, if it is small, 1%. */
    String chanceInWords() {
        return "a chance of about " + (chance < 0.1 ? Math.round(100 * chance) : 5 * Math.round(20 * chance)) + "%";
    }
}
