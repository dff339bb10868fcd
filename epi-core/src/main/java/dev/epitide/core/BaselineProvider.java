package dev.epitide.core;

import java.util.List;
import java.util.Optional;

/** Offers {@code flat}, which is always there. */
final class BaselineProvider implements ModelProvider {
    @Override
    public List<Forecaster> forecasters() {
        return List.of(Flat.defaults());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return kind.equals("flat") ? Optional.of(LocalModel.restore(snapshot, FlatFit::restore)) : Optional.empty();
    }
}
