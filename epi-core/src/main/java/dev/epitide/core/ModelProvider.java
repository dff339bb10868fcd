package dev.epitide.core;

import java.util.List;
import java.util.Optional;

/** The service through which a jar adds forecasters to {@link Forecasters}. */
public interface ModelProvider {
    /** Returns the forecasters, with their default settings. */
    List<Forecaster> forecasters();

    /** Rebuilds a model from its snapshot, or returns nothing if the {@code kind} is another provider's. */
    Optional<Model> restore(String kind, Snapshot snapshot);
}
