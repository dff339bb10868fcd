package dev.epitide.hybrid;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.hybrid.internal.combination.IntervalScaling;
import dev.epitide.metrics.Score;
import java.util.List;

/**
 * Widens or narrows intervals around their median, by one factor on the scale {@code log(1 + x)}. Immutable.
 *
 * @since 0.1.0
 */
public final class Calibration {

    private final double factor;

    private Calibration(double factor) {
        this.factor = factor;
    }

    /** Returns the calibration by a given factor from 0 to 100; 1 changes nothing. */
    public static Calibration ofFactor(double factor) {
        if (!(factor >= 0 && factor <= 100)) {
            throw new InputException("The factor is " + factor + ". Give one from 0 to 100.");
        }
        return new Calibration(factor);
    }

    /**
     * Finds the factor that would have given recent forecasts the best WIS on the log scale, and draws it toward 1 while they
     * come from few reference dates.
     */
    public static Calibration learn(List<Score> recent) {
        return new Calibration(IntervalScaling.learnFactor(recent));
    }

    /** Returns the factor. */
    public double factor() {
        return factor;
    }

    /** Returns a distribution with its spread changed. */
    public Distribution apply(Distribution forecast) {
        return IntervalScaling.apply(forecast, factor);
    }
}
