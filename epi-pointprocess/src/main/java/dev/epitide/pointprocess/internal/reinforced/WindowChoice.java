package dev.epitide.pointprocess.internal.reinforced;

/** Which recent windows are fitted. */
public sealed interface WindowChoice {
    record Fixed(int steps) implements WindowChoice {}

    /** A choice among the usual lengths. */
    enum Among implements WindowChoice {
        /** All of them. */
        COMBINE,
        /** The one that best predicts the last steps. */
        SEARCH
    }
}
