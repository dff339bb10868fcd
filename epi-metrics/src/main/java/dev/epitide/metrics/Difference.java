package dev.epitide.metrics;

/**
 * Two models on the tasks that both have. The interval and the p-value come from a block bootstrap over rounds. They are {@code NaN}
 * with fewer than 4 shared rounds, or fewer than twice as many as forecast one date.
 *
 * @param model the one whose score is above the line
 * @param other the one whose score is below it
 * @param tasks the number of shared tasks
 * @param rounds the number of rounds that they come from
 * @param ratio the model's total score over the other's; below 1 is better
 * @param lower the lower end of the ratio's 95% interval
 * @param upper its upper end
 * @param pValue the chance of a ratio so far from 1, either way, if the two are equally good
 * @since 0.2.0
 */
public record Difference(
        String model, String other, int tasks, int rounds, double ratio, double lower, double upper, double pValue) {}
