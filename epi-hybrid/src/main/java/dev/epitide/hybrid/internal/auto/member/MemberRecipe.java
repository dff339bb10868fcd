package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import java.util.Optional;

/** One of the models within {@code auto}, before it has learnt anything. */
public interface MemberRecipe {
    String name();

    MemberRole role();

    /** Learns from a history, if it has anything to learn from. */
    Optional<EnsembleMember> train(TrainingHistory history, long seed);
}
