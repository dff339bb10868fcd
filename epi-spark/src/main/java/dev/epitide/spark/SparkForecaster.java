package dev.epitide.spark;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.InputException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Makes a forecaster on an executor. For a model that you built in Java, write a lambda that builds it.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface SparkForecaster extends Serializable {
    /** Returns the forecaster, the same on every call. */
    Forecaster create();

    /**
     * Sends a forecaster by its name and settings, and by its text if one defines it.
     *
     * @throws InputException if the registry cannot rebuild it
     */
    static SparkForecaster of(Forecaster forecaster) {
        String name = forecaster.name();
        Map<String, String> settings = new LinkedHashMap<>(forecaster.settings().values());
        String definition = forecaster.definition().orElse("");
        if (definition.isEmpty()
                && Forecasters.all().stream()
                        .noneMatch(known ->
                                known.name().equals(name) && known.description().equals(forecaster.description()))) {
            throw new InputException(
                    name
                            + " is not a registered model. Pass a lambda that builds it, as in () -> CompartmentalForecaster.of(...).");
        }
        return () -> {
            Forecaster rebuilt = definition.isEmpty() ? Forecasters.named(name) : Forecasters.defined(name, definition);
            for (Map.Entry<String, String> setting : settings.entrySet()) {
                rebuilt = rebuilt.with(setting.getKey(), setting.getValue());
            }
            return rebuilt;
        };
    }
}
