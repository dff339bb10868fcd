package dev.epitide.core;

import java.util.List;
import java.util.Optional;

/** Offers {@code flat} and {@code climatology}, which are always there. */
final class BaselineProvider implements ModelProvider {
    @Override
    public List<Forecaster> forecasters() {
        return List.of(Flat.defaults(), Climatology.defaults());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return switch (kind) {
            case "flat" -> Optional.of(LocalModel.restore(snapshot, FlatFit::restore));
            case "climatology" -> Optional.of(LocalModel.restore(snapshot, ClimatologyFit::restore));
            default -> Optional.empty();
        };
    }
}
