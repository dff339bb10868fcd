package dev.epitide.core.internal.reporting;

import dev.epitide.core.internal.numbers.Bounds;

/**
 * The scenario in which the judgement of a series' last values was wrong: a mixture component that takes up one tail of the forecast.
 *
 * @param chance how likely it is, below a half
 * @param factor what it would multiply the forecast by
 */
public record AlternativeScenario(double chance, double factor) {
    public static final AlternativeScenario NONE = new AlternativeScenario(0, 1);

    /** The chance that a small jump is real. An epidemic makes large ones more seldom, and reporting does not. */
    private static final double REAL = 0.3;

    private static final double FADING = 0.7;
    private static final double LEAST = 0.03;
    private static final double MOST = 0.4;
    private static final double FARTHEST = 50;

    /** Returns the scenario that values which were set aside, in so many reports, are real. */
    public static AlternativeScenario ofSetAside(double factor, int reports) {
        double within = Bounds.clamp(factor, 1 / FARTHEST, FARTHEST);
        double chance = Math.max(LEAST, REAL * Math.exp(-FADING * Math.abs(Math.log(within))));
        return new AlternativeScenario(Math.min(MOST, chance * reports), within);
    }

    /** Returns the scenario that a change which was believed will be undone, or that a tail which was set aside is real. */
    public static AlternativeScenario ofCloseCall(double factor) {
        return new AlternativeScenario(REAL, Bounds.clamp(factor, 1 / FARTHEST, FARTHEST));
    }

    /** Returns what the quantile at a level is multiplied by: more and more of the factor, within its tail. */
    public double at(double level) {
        double fromEdge = factor > 1 ? 1 - level : level;
        return fromEdge < chance ? Math.pow(factor, 1 - fromEdge / chance) : 1;
    }
}
