/** The optimiser, and the loop over epochs and batches. */
@NullMarked
package dev.epitide.neural.internal.training;

import org.jspecify.annotations.NullMarked;
