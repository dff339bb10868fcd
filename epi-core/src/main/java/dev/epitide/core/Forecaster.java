package dev.epitide.core;

import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * A forecasting method with its settings, the seed among them. Implementations are immutable, and give the same model
 * for the same data at any number of threads. {@link Forecasters} finds them by name.
 *
 * @since 0.1.0
 */
public interface Forecaster {
    /** Returns the name that the registry and the leaderboard use. */
    String name();

    /** Returns a sentence on what the method is and what it needs. */
    String description();

    /** Returns the text from which {@link Forecasters#defined} rebuilds a method that the user wrote, if there is one. */
    default Optional<String> definition() {
        return Optional.empty();
    }

    /** Returns the settings and their current values. */
    Settings settings();

    /**
     * Returns this forecaster with one setting changed, for callers that hold text, such as a command line. Each built-in
     * forecaster also has a typed method for every setting.
     *
     * @throws InputException if there is no such setting or the value is not valid for it
     */
    Forecaster with(String setting, String value);

    /** Returns this forecaster with another seed. */
    default Forecaster withSeed(long seed) {
        return with(Setting.SEED.name(), Long.toString(seed));
    }

    /** Says how far ahead the model will be asked, which methods that learn each step separately need to know. */
    default Forecaster forHorizon(int horizon) {
        return this;
    }

    /** Returns whether one location's forecast can depend on the data of others. */
    default boolean poolsLocations() {
        return true;
    }

    /** Returns whether it uses series beside the target, such as recoveries and deaths. */
    default boolean readsSeveralSeries() {
        return false;
    }

    /** Returns whether it uses {@link Location#covariates()}. A model that does not warns that it left them aside. */
    default boolean readsCovariates() {
        return false;
    }

    /**
     * Returns whether it uses {@link Location#source()}. A model that does not warns that it left it aside.
     *
     * @since 0.3.0
     */
    default boolean readsSource() {
        return false;
    }

    /**
     * Returns whether it learns from {@link Panel#related()}. By default a method that pools locations is taken to.
     *
     * @since 0.3.0
     */
    default boolean readsRelatedSeries() {
        return poolsLocations();
    }

    /** Fits a model on the calling thread. */
    default Model fit(Panel panel) {
        return fit(panel, Execution.serial());
    }

    /**
     * Fits a model. A location that cannot be used is left out and named in {@link Model#warnings()}.
     *
     * @throws InputException if no location can be used
     * @throws CancellationException if the calling thread is interrupted
     */
    Model fit(Panel panel, Execution execution);

    /**
     * Fits a model within another, to that one's {@link PreparedPanel#toPanel()} or a part of it. The enclosing model makes the repairs, and puts
     * the forecast through calendars and bounds, so this one should do neither; see {@link PreparedPanel#ofNested}. By default it is {@link #fit}.
     */
    default Model fitNested(Panel prepared, Execution execution) {
        return fit(prepared, execution);
    }
}
