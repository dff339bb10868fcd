package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.member.DataProfile;
import java.util.Arrays;

/**
 * The factors by which {@code auto}'s averaged quantiles are stretched around their median.
 *
 * @param near on the first steps, from the replay
 * @param tails a further one on the outer quantiles there
 * @param far past the short range
 */
record IntervalWidths(double near, double tails, double far) {
    /** The power of the tails' factor at each hub level: 0 within the 50% interval, and 1 at the ends of the 95% one. */
    private static final double[] TAIL_SHARES = Arrays.stream(Distribution.hubLevels())
            .map(level -> Math.max(0, Math.abs(Quantiles.ofStandardNormal(level)) - 0.7) / 1.26)
            .toArray();

    /** A few waves have not shown all that a disease can do, so the tails of a short history are widened. */
    private static final double YOUNG_TAILS = 1.08;

    /** Narrows the tails for long histories with a nowcast, whose uncertainty is added later. */
    private static final double NOWCAST_TAILS = 0.86;

    /** Months ahead, two to five years are a few examples, which the networks fit too well. This much is added to their spread. */
    private static final double YOUNG_FAR_WIDENING = 0.45;

    static IntervalWidths of(double near, DataProfile data, boolean nowcast) {
        return new IntervalWidths(
                near,
                (1 - data.maturity()) * YOUNG_TAILS + data.maturity() * (nowcast ? NOWCAST_TAILS : 1),
                1 + YOUNG_FAR_WIDENING * data.networkShare() * (1 - DataProfile.ramp(data.targetYears(), 2, 5)));
    }

    /** Returns the factor for each hub level at a step. The near ones fade out as the far one fades in. */
    double[] at(int step, HorizonGrid horizons) {
        double early = Math.max(0, 1 - (step - 1.0) / horizons.reach(true));
        double late = Bounds.clamp((step - horizons.shortRange) / (2.0 * horizons.shortRange), 0, 1);
        return DoubleArrays.fill(
                TAIL_SHARES.length, q -> Math.pow(near * Math.pow(tails, TAIL_SHARES[q]), early) * Math.pow(far, late));
    }
}
