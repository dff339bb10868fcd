package dev.epitide.compartmental;

import dev.epitide.core.Forecaster;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Snapshot;
import java.util.List;
import java.util.Optional;

/**
 * Registers the presets, for the service loader. Use {@link dev.epitide.core.Forecasters}.
 *
 * @since 0.1.0
 */
public final class CompartmentalProvider implements ModelProvider {
    /** Is called by the service loader. */
    public CompartmentalProvider() {}

    @Override
    public List<Forecaster> forecasters() {
        return List.of(
                Presets.logistic(),
                Presets.sir(),
                Presets.seir(),
                Presets.seird(),
                Presets.seirDrift(),
                Presets.seirA(),
                Presets.seirQuarantine());
    }

    @Override
    public Optional<Forecaster> define(String name, String definition) {
        return Optional.of(CompartmentalForecaster.of(name, CompartmentalModel.parse(definition)));
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return kind.equals("compartmental")
                ? Optional.of(LocalModel.restore(snapshot, CompartmentalFit::restore))
                : Optional.empty();
    }
}
