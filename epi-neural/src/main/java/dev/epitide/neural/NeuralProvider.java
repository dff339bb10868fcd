package dev.epitide.neural;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Snapshot;
import dev.epitide.neural.internal.forecast.NeuralModel;
import java.util.List;
import java.util.Optional;

/**
 * Registers the neural forecasters, for the service loader. Use {@link dev.epitide.core.Forecasters}.
 *
 * @since 0.1.0
 */
public final class NeuralProvider implements ModelProvider {
    /** Is called by the service loader. */
    public NeuralProvider() {}

    @Override
    public List<Forecaster> forecasters() {
        return List.of(NeuralForecaster.lstm(), NeuralForecaster.tcn());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return kind.equals("neural") ? Optional.of(new NeuralModel(snapshot)) : Optional.empty();
    }
}
