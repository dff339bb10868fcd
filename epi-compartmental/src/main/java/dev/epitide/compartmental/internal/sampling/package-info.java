/** Draws from any density between 0 and 1 by Markov chains, and says whether they have converged. It knows nothing of epidemics. */
@NullMarked
package dev.epitide.compartmental.internal.sampling;

import org.jspecify.annotations.NullMarked;
