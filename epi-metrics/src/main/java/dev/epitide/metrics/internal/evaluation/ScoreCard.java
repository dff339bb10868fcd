package dev.epitide.metrics.internal.evaluation;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.metrics.internal.scoring.PitRange;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The scores of one forecast. A metric that does not apply is {@code NaN}. */
@SuppressWarnings("EnumOrdinal") // A season has over half a million of these, so the scores are not boxed.
public final class ScoreCard {
    private static final int METRICS = Metric.values().length;

    private final double[] scores = DoubleArrays.missing(METRICS);
    private @Nullable PitRange pit;

    public double get(Metric metric) {
        return scores[metric.ordinal()];
    }

    Optional<PitRange> pit() {
        return Optional.ofNullable(pit);
    }

    void set(Metric metric, double score) {
        scores[metric.ordinal()] = score;
    }

    void set(PitRange range) {
        pit = range;
        set(Metric.BIAS, range.bias());
    }

    void setErrors(double point, double observed) {
        set(Metric.MAE, Math.abs(observed - point));
        set(Metric.RELATIVE_ERROR, observed == 0 ? Double.NaN : Math.abs((observed - point) / observed));
    }

    /** Takes a quantile function, which is {@code NaN} at a level that is not known. */
    void setCoverage(DoubleUnaryOperator quantile, double observed) {
        set(Metric.COVERAGE_50, covered(quantile.applyAsDouble(0.25), quantile.applyAsDouble(0.75), observed));
        set(Metric.COVERAGE_95, covered(quantile.applyAsDouble(0.025), quantile.applyAsDouble(0.975), observed));
    }

    private static double covered(double lower, double upper, double observed) {
        return Double.isNaN(lower + upper) ? Double.NaN : lower <= observed && observed <= upper ? 1 : 0;
    }
}
