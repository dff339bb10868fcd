package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.reporting.Finding;
import java.util.List;

/**
 * A limit that no value passes: a stated maximum, or the population. Forward, it is checked against the data. Back, values above a knee are
 * compressed as odds are into probabilities, by just enough to bring the highest within the limit. They keep their order and stay apart.
 *
 * @param knee the value up to which nothing changes
 */
public record UpperBound(double limit, double knee) implements Stage {
    public static final UpperBound NONE = new UpperBound(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** The knee stays this share below the limit, so that there is room above a series that has reached it. */
    private static final double ROOM = 1e-3;

    /** Returns the population as a limit, or infinity, with a finding, if the data has passed it already. */
    public static double forward(double people, String location, double[] values, Steps steps, List<Finding> findings) {
        for (int i = 0; Double.isFinite(people) && i < values.length; i++) {
            if (values[i] > people) {
                findings.add(new Finding(
                        location,
                        Finding.Kind.ABOVE_POPULATION,
                        steps.date(i),
                        steps.date(i),
                        values[i],
                        values[i],
                        "The value on " + steps.date(i) + " is " + NumberText.rounded(values[i])
                                + ", above the population of " + NumberText.rounded(people)
                                + ", so that bounds nothing. Check both."));
                return Double.POSITIVE_INFINITY;
            }
        }
        return people;
    }

    /** Puts the knee at the latest level, which has been seen to be possible, or at half of the limit if that is more. */
    public static UpperBound of(double limit, double latest) {
        return Double.isInfinite(limit)
                ? NONE
                : new UpperBound(limit, Bounds.clamp(latest, limit / 2, limit * (1 - ROOM)));
    }

    /** Compresses sorted values in place. */
    public void apply(double[] sorted) {
        int last = sorted.length - 1;
        // The highest value known is not the highest possible.
        double top = sorted[last] + 2 * (sorted[last] - sorted[Math.max(0, last - 1)]);
        if (top > limit) {
            double strength = 1 / (limit - knee) - 1 / (top - knee);
            for (int i = last; i >= 0 && sorted[i] > knee; i--) {
                sorted[i] = Math.min(i == last ? limit : sorted[i + 1], knee + 1 / (1 / (sorted[i] - knee) + strength));
            }
        }
    }

    /** Whether a forecast comes near the limit shows only once it is in the data's terms, so the caller checks that. */
    @Override
    public boolean affects(ModelOutput output) {
        return false;
    }

    @Override
    public void invert(ForecastRows rows) {
        if (Double.isFinite(limit)) {
            rows.mapMarginals((step, sorted) -> apply(sorted));
            if (rows.cumulative) {
                rows.mapRows(Differencing::neverFalling);
            }
        }
    }

    @Override
    public double[] parameters() {
        return new double[] {limit, knee};
    }
}
