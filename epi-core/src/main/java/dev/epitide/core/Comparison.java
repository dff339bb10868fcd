package dev.epitide.core;

/**
 * An intervention at one location beside doing nothing, on the same random draws.
 *
 * @param name what the intervention is called
 * @param location where
 * @param baseline the forecast if nothing is done
 * @param intervention the forecast with the intervention
 * @param casesAverted expected new cases over the horizon without the intervention, less those with it
 * @param peakShiftDays days by which the target's peak comes later; a peak beyond the horizon counts as its last step
 * @since 0.1.0
 */
public record Comparison(
        String name,
        String location,
        SeriesForecast baseline,
        SeriesForecast intervention,
        Distribution casesAverted,
        Distribution peakShiftDays) {}
