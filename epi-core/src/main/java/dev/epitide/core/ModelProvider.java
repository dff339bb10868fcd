package dev.epitide.core;

import java.util.List;
import java.util.Optional;

/**
 * The service through which a jar adds forecasters to {@link Forecasters}.
 *
 * @since 0.1.0
 */
public interface ModelProvider {
    /** Returns the forecasters, with their default settings. */
    List<Forecaster> forecasters();

    /** Returns the forecaster that a {@link Forecaster#definition()} stands for, or nothing if this provider reads no such text. */
    default Optional<Forecaster> define(String name, String definition) {
        return Optional.empty();
    }

    /** Rebuilds a model from its snapshot, or returns nothing if the {@code kind} is another provider's. */
    Optional<Model> restore(String kind, Snapshot snapshot);
}
