/** Models in which cases cause further cases, and the estimate of Rt that goes with them. */
@NullMarked
package dev.epitide.pointprocess;

import org.jspecify.annotations.NullMarked;
