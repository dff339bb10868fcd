package dev.epitide.hybrid;

import dev.epitide.core.Panel;
import dev.epitide.hybrid.internal.auto.ChainLadder;

/**
 * Corrects the latest values of versioned data for reports that are still to come. It is a chain ladder: from the recent
 * versions it learns by what factor a value of each age grew within the next week, for each location and for all together.
 * Immutable.
 */
public final class LateReports {

    private final ChainLadder ladder;

    private LateReports(ChainLadder ladder) {
        this.ladder = ladder;
    }

    /** Learns from a panel's {@link Panel#versions()}. Without any, all factors are 1. */
    public static LateReports learn(Panel panel) {
        return new LateReports(ChainLadder.learn(panel));
    }

    /** Returns what a location's value is expected to be multiplied by in the end, at an age of so many steps from 0. */
    public double factor(String location, int age) {
        return ladder.factor(location, age);
    }

    /** Returns the panel with its target's latest values completed. Running totals have their new counts completed. */
    public Panel correct(Panel panel) {
        return ladder.correct(panel);
    }
}
