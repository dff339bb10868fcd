package dev.epitide.compartmental.internal.inference;

/** The share of the population that the data speaks for: a stated one, or one to be fitted. */
public sealed interface ReportedShare {
    record Stated(double share) implements ReportedShare {}

    enum Unstated implements ReportedShare {
        /** It is fitted. */
        FIT,
        /** It is fitted for a lone series, and is 1 for several. */
        AUTO
    }
}
