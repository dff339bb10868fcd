package dev.epitide.core.internal.stage;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.paths.Copula;

/**
 * What the stages need to know of a model's forecast for one series.
 *
 * @param quantiles by step and level; those of a running total are given as its increase since the last one known
 * @param steps the dates, from the step after the model's last value
 * @param lag how many of the first steps lie within the data
 * @param counts whether it is held to the noise of counting; see {@link CountingNoise#appliesTo}
 * @param certain whether it has no spread at all
 */
public record ModelOutput(
        Copula.Margins quantiles,
        Steps steps,
        int lag,
        int horizon,
        boolean hasPaths,
        boolean counts,
        boolean certain) {}
