/** Exponential smoothing with a season. */
@NullMarked
package dev.epitide.hybrid.internal.smoothing;

import org.jspecify.annotations.NullMarked;
