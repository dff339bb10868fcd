package consumer;

import dev.epitide.core.Forecaster;
import dev.epitide.core.LocalModel;
import dev.epitide.core.Model;
import dev.epitide.core.ModelProvider;
import dev.epitide.core.Snapshot;
import java.util.List;
import java.util.Optional;

/** Lets the registry and model files find the model. It is named in META-INF/services. */
public final class OwnModels implements ModelProvider {
    @Override
    public List<Forecaster> forecasters() {
        return List.of(RecentValues.defaults());
    }

    @Override
    public Optional<Model> restore(String kind, Snapshot snapshot) {
        return kind.equals(RecentValues.KIND)
                ? Optional.of(LocalModel.restore(snapshot, RecentValues.Fit::restore))
                : Optional.empty();
    }
}
