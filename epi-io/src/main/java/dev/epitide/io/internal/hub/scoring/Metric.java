package dev.epitide.io.internal.hub.scoring;

import java.util.Locale;

/** What is measured of one forecast, in the order of the columns. */
enum Metric {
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
    COVERAGE_50,
    COVERAGE_95,
    BIAS;

    String heading() {
        return name().toLowerCase(Locale.ROOT);
    }
}
