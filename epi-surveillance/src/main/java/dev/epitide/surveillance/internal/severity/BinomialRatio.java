package dev.epitide.surveillance.internal.severity;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.surveillance.internal.series.Normal;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.hipparchus.analysis.solvers.BrentSolver;

/** A share with its 95% profile likelihood interval. The trials need not be whole. */
public record BinomialRatio(double estimate, double lower, double upper) {
    /** Half the 95% point of chi-squared with one degree of freedom. */
    private static final double DROP = Normal.Z_95 * Normal.Z_95 / 2;

    /** The ends are sought between these logits. */
    private static final double FURTHEST_LOGIT = 50;

    /** Takes events from 0 to the trials, which are above 0. */
    public static BinomialRatio of(double events, double trials) {
        double share = events / trials;
        DoubleUnaryOperator logLikelihood =
                logit -> -events * Math.log1p(Math.exp(-logit)) - (trials - events) * Math.log1p(Math.exp(logit));
        double peak = Bounds.clamp(Math.log(share / (1 - share)), -FURTHEST_LOGIT, FURTHEST_LOGIT);
        double least = logLikelihood.applyAsDouble(peak) - DROP;
        DoubleBinaryOperator end = (from, to) -> 1
                / (1
                        + Math.exp(-new BrentSolver(1e-10)
                                .solve(500, logit -> logLikelihood.applyAsDouble(logit) - least, from, to)));
        return new BinomialRatio(
                share,
                logLikelihood.applyAsDouble(-FURTHEST_LOGIT) > least ? 0 : end.applyAsDouble(-FURTHEST_LOGIT, peak),
                logLikelihood.applyAsDouble(FURTHEST_LOGIT) > least ? 1 : end.applyAsDouble(peak, FURTHEST_LOGIT));
    }

    /** Allows for an independent error in the trials, given the deviation of their logarithm. */
    public BinomialRatio widened(double deviation) {
        DoubleUnaryOperator factor = end -> Math.exp(Math.hypot(Math.log(end / estimate), Normal.Z_95 * deviation));
        return deviation == 0 || estimate == 0
                ? this
                : new BinomialRatio(
                        estimate,
                        estimate / factor.applyAsDouble(lower),
                        Math.min(1, estimate * factor.applyAsDouble(upper)));
    }
}
