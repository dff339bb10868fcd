/** Scores, backtests and leaderboards. */
module dev.epitide.metrics {
    requires transitive dev.epitide.core;

    exports dev.epitide.metrics;
}
