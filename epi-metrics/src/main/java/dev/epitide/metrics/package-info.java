/**
 * {@link dev.epitide.metrics.Scores} judges single forecasts, a {@link dev.epitide.metrics.Backtest} makes many, and a
 * {@link dev.epitide.metrics.Leaderboard} compares models on them.
 */
@NullMarked
package dev.epitide.metrics;

import org.jspecify.annotations.NullMarked;
