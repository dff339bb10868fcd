/** A target that follows from a source, after a delay or for a stay. */
@NullMarked
package dev.epitide.hybrid.internal.auto.follow;

import org.jspecify.annotations.NullMarked;
