package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Execution;
import dev.epitide.core.Snapshot;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** One of the models within {@code auto}, ready to forecast any data. Immutable. */
public interface EnsembleMember extends MemberRecipe {
    /** Stands for a window that a member cannot forecast. */
    double[][] NO_FORECAST = {};

    /** Returns a forecast at some steps for each window, or {@link #NO_FORECAST}; see {@link HorizonGrid}. */
    List<double[][]> forecasts(TrainingHistory history, List<Window> windows, int[] steps, Execution execution);

    @Override
    default Optional<EnsembleMember> train(TrainingHistory history, LocalDate until, long seed) {
        return Optional.of(this);
    }

    /** Returns whether it is fitted anew for each window, which makes many windows costly. */
    default boolean isLocal() {
        return false;
    }

    default Snapshot snapshot() {
        return Snapshot.empty().with("kind", name());
    }
}
