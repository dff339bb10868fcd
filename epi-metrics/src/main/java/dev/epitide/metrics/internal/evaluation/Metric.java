package dev.epitide.metrics.internal.evaluation;

import java.util.Locale;

/** What is measured of one forecast, in the order of the columns. Each type of {@link ScorableForecast} works out those that apply to it. */
public enum Metric {
    WIS,
    LOG_WIS,
    DISPERSION,
    OVER,
    UNDER,
    CRPS,
    ENERGY,
    RPS,
    LOG_SCORE,
    SQUARED_ERROR,
    MAE,
    RELATIVE_ERROR,
    COVERAGE_50,
    COVERAGE_95,
    BIAS;

    public String heading() {
        return name().toLowerCase(Locale.ROOT);
    }
}
