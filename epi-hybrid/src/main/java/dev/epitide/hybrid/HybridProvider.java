package dev.epitide.hybrid;

import dev.epitide.core.Forecaster;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.model.FilterFit;
import dev.epitide.hybrid.internal.auto.AutoModel;
import dev.epitide.hybrid.internal.smoothing.SeasonalSmoothing;
import dev.epitide.hybrid.internal.stack.StackModel;
import java.util.List;
import java.util.Optional;

/**
 * Registers the combined models and {@code ets}, for the service loader. Use {@link dev.epitide.core.Forecasters}.
 *
 * @since 0.1.0
 */
public final class HybridProvider implements ModelProvider {
    /** Is called by the service loader. */
    public HybridProvider() {}

    @Override
    public List<Forecaster> forecasters() {
        return List.of(
                Auto.defaults(),
                ExponentialSmoothing.defaults(),
                LsNet.defaults(),
                RegressionStack.seirATcn(),
                RegressionStack.seirALstm());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return switch (kind) {
            case "auto" -> Optional.of(AutoModel.restore(snapshot));
            case "ets" ->
                Optional.of(
                        LocalModel.restore(snapshot, saved -> FilterFit.restore(saved, SeasonalSmoothing::restore)));
            case "ls-net" -> Optional.of(LocalModel.restore(snapshot, LsNetFit::restore));
            case "stack" -> Optional.of(new StackModel(snapshot));
            default -> Optional.empty();
        };
    }
}
