/**
 * Backtests and forecasts on Apache Spark, with the same results as on one machine. Start at {@link
 * dev.epitide.spark.SparkPanel}.
 */
@NullMarked
package dev.epitide.spark;

import org.jspecify.annotations.NullMarked;
