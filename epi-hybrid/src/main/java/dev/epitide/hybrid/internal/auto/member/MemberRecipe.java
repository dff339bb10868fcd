package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import java.time.LocalDate;
import java.util.Collection;
import java.util.Optional;

/** One of the models within {@code auto}, before it has learnt anything. */
public interface MemberRecipe {
    /** How far ahead a member counts. */
    enum Reach {
        /** In full over the short range. */
        NEAR,
        /** Past the short range, as the near ones fade. */
        FAR,
        /** At every step. */
        ANY,
        /** The more, the further ahead. */
        YEARLY;

        boolean isLate() {
            return this == FAR || this == YEARLY;
        }
    }

    String name();

    Reach reach();

    /** Returns the member that is tried for it at earlier origins, given those that are already. It may be a cheaper one. */
    default MemberRecipe standIn(Collection<MemberRecipe> tried) {
        return this;
    }

    /** Learns from the values up to a date, if there are any to learn from. */
    Optional<EnsembleMember> train(TrainingHistory history, LocalDate until, long seed);
}
