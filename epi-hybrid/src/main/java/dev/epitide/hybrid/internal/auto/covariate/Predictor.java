package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.hybrid.internal.auto.history.Window;
import java.util.List;
import java.util.function.IntFunction;

/** A block of the lead regression's columns, which is kept or dropped as one. */
interface Predictor {
    /** Returns the steps by which it lags a target now, or {@link CovariateSeries#ABSENT}. */
    int delay(int series);

    /** Returns the columns for each window and each step ahead, had it always lagged by so many steps. What is unknown is missing. */
    List<IntFunction<double[]>> columns(List<Window> windows, int delay);

    /** Returns how many of its last columns are forecasts by the ensemble. That has seen the target's past, so they are no evidence for a lead. */
    default int forecastColumns() {
        return 0;
    }
}
