/** Minimises bounded functions, globally by a particle swarm and locally by least squares. It knows nothing of epidemics. */
@NullMarked
package dev.epitide.compartmental.internal.search;

import org.jspecify.annotations.NullMarked;
