package dev.epitide.hybrid.internal.auto.history;

import java.util.List;

/** Gives a forecast at some steps for each of many windows, past ones included; see {@link HorizonGrid}. */
public interface WindowForecaster {
    List<double[][]> forecasts(TrainingHistory history, List<Window> windows, int[] steps);
}
