package dev.epitide.core;

import dev.epitide.core.reporting.Finding;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a {@link Forecaster} learnt. Immutable and safe to share between threads.
 *
 * @since 0.1.0
 */
public interface Model {
    /** Forecasts from 1 to {@link Forecast#MAX_HORIZON} steps after the end of the data, in the target's own measure. */
    default Forecast forecast(int horizon) {
        return forecast(horizon, Execution.serial());
    }

    /** Forecasts like {@link #forecast(int)}, with the locations spread over an executor. */
    Forecast forecast(int horizon, Execution execution);

    /** Updates the model on the calling thread; see {@link #update(Panel, Execution)}. */
    default Model update(Panel newer) {
        return update(newer, Execution.serial());
    }

    /**
     * Returns a model that forecasts the locations of newer data, which may be new ones, from its end. Each new value replaces that of its own date alone, so the latest
     * week is enough, and names match whatever their case and spacing. Data that ends before the model's own is taken for corrections. {@code auto}, {@code lstm} and {@code tcn} keep their
     * weights. The other models are fitted again with their settings.
     *
     * @throws InputException if the data has another calendar or measure, jumps 300 days or more, or is an older copy of the model's own, or if the model was loaded
     *     from a file and {@link Forecasters} does not list its method
     */
    default Model update(Panel newer, Execution execution) {
        return DataUpdate.join(GivenData.NONE, provenance(), newer).refit(provenance(), execution);
    }

    /** Returns where the model came from. */
    Provenance provenance();

    /** Returns the parameters, and the figures that follow from them. */
    List<Estimate> estimates();

    /** Returns the in-sample fitted values of the target by location, for models that have them. */
    Map<String, TimeSeries> fitted();

    /** Returns the messages of the {@link #notices()}. */
    List<String> warnings();

    /**
     * Returns what the user should know: locations left out, parameters that the data does not settle. By default these are the
     * {@link #warnings()}, of an unknown kind.
     */
    default List<Notice> notices() {
        return Notice.ofMessages(warnings());
    }

    /** Returns what {@link Reporting} found in the data, and repaired, before the model was fitted. */
    default List<Finding> findings() {
        return List.of();
    }

    /** Returns the data that it was fitted to or updated on, before any repair and without versions, if it keeps that. */
    default Optional<Panel> givenData() {
        return Optional.empty();
    }

    /** Returns everything that {@link Forecasters#restore} needs to rebuild the model. */
    Snapshot snapshot();
}
