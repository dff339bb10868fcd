package dev.epitide.pointprocess.internal;

import dev.epitide.core.Forecaster;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Snapshot;
import dev.epitide.pointprocess.Hawkes;
import dev.epitide.pointprocess.HawkesFit;
import dev.epitide.pointprocess.Pinto;
import dev.epitide.pointprocess.ReinforcedPoisson;
import dev.epitide.pointprocess.ReinforcedPoissonFit;
import java.util.List;
import java.util.Optional;

/** Registers the point processes, and the Pinto model they are compared with. */
public final class PointProcessProvider implements ModelProvider {
    @Override
    public List<Forecaster> forecasters() {
        return List.of(ReinforcedPoisson.defaults(), Hawkes.defaults(), Pinto.defaults());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return switch (kind) {
            case "rpp" -> Optional.of(LocalModel.restore(snapshot, ReinforcedPoissonFit::restore));
            case "hawkes" -> Optional.of(LocalModel.restore(snapshot, HawkesFit::restore));
            case "pinto" -> Optional.of(LocalModel.restore(snapshot, PintoFit::restore));
            default -> Optional.empty();
        };
    }
}
