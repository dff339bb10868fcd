package dev.epitide.metrics.internal.evaluation;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.metrics.internal.comparison.LogScale;
import dev.epitide.metrics.internal.scoring.PitRange;
import dev.epitide.metrics.internal.scoring.ProperScores;
import dev.epitide.metrics.internal.scoring.WeightedIntervalScore;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A forecast of one output type beside its outcome. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public sealed interface ScorableForecast {
    /** Enters the metrics that apply to it. Quantiles are scored at the levels and on the log scale that all models are. */
    void score(ScoreCard card, double[] levels, LogScale log);

    /** How quantiles are read. */
    enum Reading {
        /** At the common levels alone, as a hub does. An interval that is not among them has no coverage. */
        COMMON_LEVELS,
        /** As a whole distribution, which gives any interval, and the CRPS. */
        DISTRIBUTION,
        /** The same, for a baseline that was added, whose levels have no say in the common ones. */
        ANY_LEVELS
    }

    record AtLevels(Distribution forecast, double observed, Reading reading) implements ScorableForecast {
        @Override
        public void score(ScoreCard card, double[] levels, LogScale log) {
            boolean whole = reading != Reading.COMMON_LEVELS;
            double[] quantiles = forecast.quantiles(levels);
            Distribution read = whole ? forecast : Distribution.ofQuantiles(levels, quantiles);
            WeightedIntervalScore wis = WeightedIntervalScore.of(read, observed, levels);
            card.set(Metric.WIS, wis.total());
            card.set(Metric.LOG_WIS, WeightedIntervalScore.onLogScale(read, observed, levels, log::apply));
            card.set(Metric.DISPERSION, wis.dispersion());
            card.set(Metric.OVER, wis.over());
            card.set(Metric.UNDER, wis.under());
            card.set(Metric.CRPS, whole ? ProperScores.crps(read, observed) : Double.NaN);
            card.setErrors(read.median(), observed);
            card.setCoverage(
                    level -> whole || Arrays.binarySearch(levels, level) >= 0 ? read.quantile(level) : Double.NaN,
                    observed);
            card.set(PitRange.ofQuantiles(levels, quantiles, read.median(), observed));
        }
    }

    /**
     * Samples.
     *
     * @param ids by which the samples of one {@code series} at several horizons are joined into paths, for the energy score
     * @param series is equal for all models and horizons of one round and place
     */
    record Samples(double[] values, List<String> ids, Object series, double observed) implements ScorableForecast {
        @Override
        public void score(ScoreCard card, double[] levels, LogScale log) {
            double[] sorted = values.clone();
            Arrays.sort(sorted);
            DoubleUnaryOperator quantile = level -> Quantiles.ofSorted(sorted, level);
            card.set(Metric.CRPS, ProperScores.crps(sorted, observed));
            card.setErrors(quantile.applyAsDouble(0.5), observed);
            card.setCoverage(quantile, observed);
            card.set(PitRange.ofSamples(sorted, observed));
        }
    }

    /**
     * The probabilities of classes.
     *
     * @param observed the index of the outcome, or -1 if it is none of them
     */
    record Classes(double[] chances, int observed, boolean ordered) implements ScorableForecast {
        @Override
        public void score(ScoreCard card, double[] levels, LogScale log) {
            card.set(Metric.LOG_SCORE, ProperScores.logScore(observed < 0 ? 0 : chances[observed]));
            if (observed >= 0 && ordered) {
                double[] cumulative = chances.clone();
                Arrays.parallelPrefix(cumulative, Double::sum);
                card.set(Metric.RPS, ProperScores.rankedProbability(cumulative, observed));
                card.set(PitRange.ofClasses(chances, observed));
            }
        }
    }

    /**
     * A distribution function at some thresholds.
     *
     * @param below how many of them lie below the outcome
     */
    record Cumulative(double[] chances, int below) implements ScorableForecast {
        @Override
        public void score(ScoreCard card, double[] levels, LogScale log) {
            card.set(Metric.RPS, ProperScores.rankedProbability(chances, below));
        }
    }

    /** A mean, which is the best answer under squared error, or a median, which is under absolute error. */
    record Point(double value, double observed, boolean mean) implements ScorableForecast {
        @Override
        public void score(ScoreCard card, double[] levels, LogScale log) {
            double error = value - observed;
            card.set(Metric.SQUARED_ERROR, mean ? error * error : Double.NaN);
            card.setErrors(value, observed);
            card.set(Metric.BIAS, Math.signum(error));
        }
    }
}
