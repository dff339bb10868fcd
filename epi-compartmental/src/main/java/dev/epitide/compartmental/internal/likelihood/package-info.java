/** How well parameters explain the data: the unknowns, their priors, the loss, and the filter for rates that drift. */
@NullMarked
package dev.epitide.compartmental.internal.likelihood;

import org.jspecify.annotations.NullMarked;
