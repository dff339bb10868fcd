package dev.epitide.surveillance.internal.trend;

import dev.epitide.surveillance.internal.series.Normal;
import java.util.function.DoubleUnaryOperator;

/** The posterior on one day. */
public record DayEstimate(Range logInfections, Range logRt, double chanceGrowing) {
    /** A median with its 95% interval. */
    public record Range(double median, double lower, double upper) {
        static Range of(DoubleUnaryOperator quantileByScore) {
            return new Range(
                    quantileByScore.applyAsDouble(0),
                    quantileByScore.applyAsDouble(-Normal.Z_95),
                    quantileByScore.applyAsDouble(Normal.Z_95));
        }

        Range toward(Range other, double share) {
            return new Range(
                    median + share * (other.median - median),
                    lower + share * (other.lower - lower),
                    upper + share * (other.upper - upper));
        }

        /** Allows for an independent error that multiplies the value, given the deviation of its logarithm. No end changes its sign. */
        public Range timesError(double deviation) {
            DoubleUnaryOperator widened = end -> {
                double distance = Math.log(end / median);
                return Double.isFinite(distance)
                        ? median * Math.exp(Math.copySign(Math.hypot(distance, Normal.Z_95 * deviation), distance))
                        : end;
            };
            return new Range(median, widened.applyAsDouble(lower), widened.applyAsDouble(upper));
        }
    }

    /** Takes the value that stands for one case. */
    public DayEstimate inUnitsOf(double unit) {
        double shift = Math.log(unit);
        return new DayEstimate(
                new Range(logInfections.median + shift, logInfections.lower + shift, logInfections.upper + shift),
                logRt,
                chanceGrowing);
    }

    DayEstimate toward(DayEstimate other, double share) {
        return new DayEstimate(
                logInfections.toward(other.logInfections, share),
                logRt.toward(other.logRt, share),
                chanceGrowing + share * (other.chanceGrowing - chanceGrowing));
    }
}
