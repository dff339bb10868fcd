/** Scores and calibration of samples and classes, and the calibration of quantiles. */
@NullMarked
package dev.epitide.metrics.internal.scoring;

import org.jspecify.annotations.NullMarked;
