package dev.epitide.core.internal;

import dev.epitide.core.Flat;
import dev.epitide.core.Forecaster;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Snapshot;
import java.util.List;
import java.util.Optional;

/** Registers the baselines. */
public final class BaselineProvider implements ModelProvider {
    @Override
    public List<Forecaster> forecasters() {
        return List.of(Flat.defaults());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return kind.equals("flat") ? Optional.of(LocalModel.restore(snapshot, FlatFit::restore)) : Optional.empty();
    }
}
