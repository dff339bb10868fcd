/**
 * Reverse-mode differentiation on a {@link dev.epitide.neural.Tape}, the layers and {@link dev.epitide.neural.Training}
 * built on it, and the {@code lstm} and {@code tcn} forecasters.
 */
@NullMarked
package dev.epitide.neural;

import org.jspecify.annotations.NullMarked;
