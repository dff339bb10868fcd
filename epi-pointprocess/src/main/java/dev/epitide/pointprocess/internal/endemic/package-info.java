/** The endemic-epidemic model of counts. */
@NullMarked
package dev.epitide.pointprocess.internal.endemic;

import org.jspecify.annotations.NullMarked;
