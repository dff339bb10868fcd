package dev.epitide.metrics;

/**
 * One model's row of a {@link Leaderboard}. Scores are means over its own tasks.
 *
 * @param model its name
 * @param tasks the number of predictions that were scored
 * @param relativeWis its pairwise relative WIS over the baseline's; below 1 beats the baseline, and {@code NaN} means that the baseline's is 0 or unknown
 * @param relativeLogWis the same on the log scale of {@link Score#logWis()}
 * @param wis the weighted interval score and its parts
 * @param crps the continuous ranked probability score
 * @param mae the absolute error of the median
 * @param mape the error of the median in percent, over the observations that are not zero
 * @param coverage50 the share of observations within the 50% interval
 * @param coverage95 the share of observations within the 95% interval
 * @since 0.1.0
 */
public record Standing(
        String model,
        int tasks,
        double relativeWis,
        double relativeLogWis,
        IntervalScore wis,
        double crps,
        double mae,
        double mape,
        double coverage50,
        double coverage95) {}
