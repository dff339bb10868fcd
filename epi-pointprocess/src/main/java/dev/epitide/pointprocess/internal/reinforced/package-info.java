/** The reinforced Poisson process: its likelihood on one window, and the mixture over windows. */
@NullMarked
package dev.epitide.pointprocess.internal.reinforced;

import org.jspecify.annotations.NullMarked;
