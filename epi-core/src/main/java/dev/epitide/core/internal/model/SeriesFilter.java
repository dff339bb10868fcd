package dev.epitide.core.internal.model;

import dev.epitide.core.Snapshot;
import java.util.Map;

/** A model that was fitted to one series of cases and run through it, so that it can forecast from any of its steps at little cost. */
public interface SeriesFilter {
    /** All that is needed to forecast from one origin. */
    interface State {
        /** Returns the cases at the hub levels for each of some steps ahead, which rise from 1. */
        double[][] quantiles(int[] steps);

        Snapshot snapshot();
    }

    /** Returns the state after the value at an index. The parameters are those of the whole series. */
    State after(int index);

    /** Returns the parameters by name. */
    Map<String, Double> parameters();
}
