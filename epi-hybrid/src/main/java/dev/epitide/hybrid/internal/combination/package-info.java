/** Combines forecasts, weighs them by past scores, and rescales their intervals. */
@NullMarked
package dev.epitide.hybrid.internal.combination;

import org.jspecify.annotations.NullMarked;
