package dev.epitide.hybrid.internal;

import dev.epitide.core.Forecaster;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Snapshot;
import dev.epitide.hybrid.Auto;
import dev.epitide.hybrid.LsNet;
import dev.epitide.hybrid.LsNetFit;
import dev.epitide.hybrid.RegressionStack;
import java.util.List;
import java.util.Optional;

/** Registers the combined models. */
public final class HybridProvider implements ModelProvider {
    @Override
    public List<Forecaster> forecasters() {
        return List.of(Auto.defaults(), LsNet.defaults(), RegressionStack.seirATcn(), RegressionStack.seirALstm());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return switch (kind) {
            case "auto" -> Optional.of(Auto.restore(snapshot));
            case "ls-net" -> Optional.of(LocalModel.restore(snapshot, LsNetFit::restore));
            case "stack" -> Optional.of(RegressionStack.restore(snapshot));
            default -> Optional.empty();
        };
    }
}
