package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;

/** The parts that members play in {@code auto}. The stacking model has coefficients for each. */
public enum MemberRole {
    LINEAR(true),
    NEURAL(true),
    NEURAL_RECENT(true),
    NEURAL_ROOT(true),
    NEURAL_FAR(false),
    PRETRAINED(false),
    ETS(false),
    HHH4(false),
    HAWKES(true),
    RPP(true),
    TREND(true),
    FLAT(true),
    YEARLY_PROFILE(false),
    YEARLY_ANALOGUES(false);

    /** A short-range member keeps this share at any distance, in case it is the only one. */
    private static final double LEAST_SHARE = 1e-3;

    private final boolean shortRange;

    MemberRole(boolean shortRange) {
        this.shortRange = shortRange;
    }

    /** Returns the share of its weight that it keeps at a step. One that has learnt the first steps alone fades out after them. */
    public double shareAt(int step, HorizonGrid horizons) {
        return shortRange ? Bounds.clamp(2 - (double) step / horizons.shortRange, LEAST_SHARE, 1) : 1;
    }

    public boolean isYearly() {
        return this == YEARLY_PROFILE || this == YEARLY_ANALOGUES;
    }

    /** Returns whether it is trained on all the series together. */
    public boolean isPooled() {
        return switch (this) {
            case LINEAR, NEURAL, NEURAL_RECENT, NEURAL_ROOT, NEURAL_FAR -> true;
            default -> false;
        };
    }

    /** Returns whether it needs no fit to each series. */
    public boolean isNetwork() {
        return isPooled() || this == PRETRAINED;
    }

    /** Returns whether it is tried at past origins. The others would need a new fit or search for each. */
    public boolean hasTrackRecord() {
        return isNetwork() || this == ETS || this == HHH4 || this == YEARLY_PROFILE;
    }
}
