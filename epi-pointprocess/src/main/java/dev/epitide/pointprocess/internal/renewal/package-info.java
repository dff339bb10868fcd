/** The renewal equation, and the two estimates of Rt that rest on it: the Hawkes filter and sliding windows. */
@NullMarked
package dev.epitide.pointprocess.internal.renewal;

import org.jspecify.annotations.NullMarked;
