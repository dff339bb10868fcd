/** The one evaluator: forecasts of any output type beside their outcomes, a list of metrics, and comparisons of models. Leaderboards and a hub's scores are views of it. */
@NullMarked
package dev.epitide.metrics.internal.evaluation;

import org.jspecify.annotations.NullMarked;
