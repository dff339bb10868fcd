/** Fits a location: chooses its dates and stages, searches for the best parameters, draws the posterior, and sums it up. */
@NullMarked
package dev.epitide.compartmental.internal.inference;

import org.jspecify.annotations.NullMarked;
