package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Snapshot;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** One of the models within {@code auto}, ready to forecast any data. Immutable. */
public interface EnsembleMember extends MemberRecipe {
    /** Stands for an origin at which a member cannot forecast. */
    double[][] NO_FORECAST = {};

    /** A member that has been applied to one series. */
    interface OfSeries {
        /** Returns the forecast at some steps after each origin, or {@link #NO_FORECAST}; see {@link HorizonGrid}. */
        default List<double[][]> at(int[] origins, int[] steps) {
            return at(origins, steps, HorizonGrid.allLevels());
        }

        /** Does the same for a caller that reads only the hub levels at some places. The others may hold anything. */
        List<double[][]> at(int[] origins, int[] steps, int[] levels);
    }

    /** Applies it to a history. The result takes the place of a target, and may be called from any thread. */
    IntFunction<OfSeries> on(TrainingHistory history);

    @Override
    default Optional<EnsembleMember> train(TrainingHistory history, long seed) {
        return Optional.of(this);
    }

    default Snapshot snapshot() {
        return Snapshot.empty().with("kind", name());
    }
}
