/** The linear extrapolation of running totals that the point processes are compared with. */
@NullMarked
package dev.epitide.pointprocess.internal.pinto;

import org.jspecify.annotations.NullMarked;
