/** Turns series into windows, picks and trains a network on them, and continues the series. */
@NullMarked
package dev.epitide.neural.internal.forecast;

import org.jspecify.annotations.NullMarked;
