/** Weighs {@code auto}'s members and sets the width of its intervals, from their track records and the kind of series. */
@NullMarked
package dev.epitide.hybrid.internal.auto.stacking;

import org.jspecify.annotations.NullMarked;
