package dev.epitide.neural.internal;

import dev.epitide.core.Forecaster;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Snapshot;
import dev.epitide.neural.NeuralForecaster;
import java.util.List;
import java.util.Optional;

/** Registers the neural forecasters. */
public final class NeuralProvider implements ModelProvider {
    @Override
    public List<Forecaster> forecasters() {
        return List.of(NeuralForecaster.lstm(), NeuralForecaster.tcn());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return kind.equals("neural") ? Optional.of(NeuralForecaster.restore(snapshot)) : Optional.empty();
    }
}
