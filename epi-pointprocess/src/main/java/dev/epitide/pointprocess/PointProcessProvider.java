package dev.epitide.pointprocess;

import dev.epitide.core.Forecaster;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.model.FilterFit;
import dev.epitide.pointprocess.internal.endemic.EndemicEpidemicFilter;
import dev.epitide.pointprocess.internal.pinto.PintoFit;
import java.util.List;
import java.util.Optional;

/**
 * Registers the point processes, the endemic-epidemic model, and the Pinto model they are compared with, for the service loader. Use {@link
 * dev.epitide.core.Forecasters}.
 *
 * @since 0.1.0
 */
public final class PointProcessProvider implements ModelProvider {
    /** Is called by the service loader. */
    public PointProcessProvider() {}

    @Override
    public List<Forecaster> forecasters() {
        return List.of(ReinforcedPoisson.defaults(), Hawkes.defaults(), Pinto.defaults(), EndemicEpidemic.defaults());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return switch (kind) {
            case "rpp" -> Optional.of(LocalModel.restore(snapshot, ReinforcedPoissonFit::restore));
            case "hawkes" -> Optional.of(LocalModel.restore(snapshot, HawkesFit::restore));
            case "pinto" -> Optional.of(LocalModel.restore(snapshot, PintoFit::restore));
            case "hhh4" ->
                Optional.of(LocalModel.restore(
                        snapshot, saved -> FilterFit.restore(saved, EndemicEpidemicFilter::restore)));
            default -> Optional.empty();
        };
    }
}
