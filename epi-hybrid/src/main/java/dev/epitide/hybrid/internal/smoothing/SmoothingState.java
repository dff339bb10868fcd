package dev.epitide.hybrid.internal.smoothing;

import dev.epitide.core.Distribution;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.model.SeriesFilter;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * The state of {@link SeasonalSmoothing} at one origin.
 *
 * @param drift the change in a step that lasts, for a year at most
 * @param season the seasonal component over the next year, which later years repeat
 * @param year the steps in a year
 * @param deviation that of the errors one step ahead
 * @param ceiling the most cases that are forecast
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SmoothingState(
        DampedHolt holt,
        BoxCox scale,
        double level,
        double slope,
        double drift,
        double[] season,
        double year,
        double deviation,
        double ceiling)
        implements SeriesFilter.State {
    /** Errors follow Student's t with these degrees of freedom, since surveillance data has more large ones than the normal distribution. */
    private static final double DEGREES = 8;

    private static final double[] SCORES = Arrays.stream(Distribution.hubLevels())
            .map(new TDistribution(DEGREES)::inverseCumulativeProbability)
            .map(score -> score * Math.sqrt((DEGREES - 2) / DEGREES))
            .toArray();

    @Override
    public double[][] quantiles(int[] steps) {
        double[] ratios = holt.varianceRatios(steps[steps.length - 1]);
        return Arrays.stream(steps)
                .mapToObj(step -> {
                    double median = level
                            + holt.reach(step) * slope
                            + Math.min(step, year) * drift
                            + season[Math.min(season.length - 1, (int) Math.round((step - 1) % year))];
                    double spread = deviation * Math.sqrt(ratios[step - 1]);
                    return DoubleArrays.fill(
                            SCORES.length, q -> Math.min(ceiling, scale.invert(median + spread * SCORES[q])));
                })
                .toArray(double[][]::new);
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("alpha", holt.alpha())
                .with("beta", holt.beta())
                .with("phi", holt.phi())
                .with("power", scale.power())
                .with("level", level)
                .with("slope", slope)
                .with("drift", drift)
                .with("season", season)
                .with("year", year)
                .with("deviation", deviation)
                .with("ceiling", ceiling);
    }

    static SmoothingState restore(Snapshot saved) {
        return new SmoothingState(
                new DampedHolt(saved.number("alpha"), saved.number("beta"), saved.number("phi")),
                new BoxCox(saved.number("power")),
                saved.number("level"),
                saved.number("slope"),
                saved.number("drift"),
                saved.numbers("season"),
                saved.number("year"),
                saved.number("deviation"),
                saved.number("ceiling"));
    }
}
