/** Scores, backtests and leaderboards. */
module dev.epitide.metrics {
    requires transitive dev.epitide.core;
    requires hipparchus.core;

    exports dev.epitide.metrics;
    exports dev.epitide.metrics.internal.comparison to
            dev.epitide.io;
    exports dev.epitide.metrics.internal.evaluation to
            dev.epitide.io;
}
