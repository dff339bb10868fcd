/** Joins a model to a location's data: which series are read from what, which dates count, and how values scatter. */
@NullMarked
package dev.epitide.compartmental.internal.observation;

import org.jspecify.annotations.NullMarked;
