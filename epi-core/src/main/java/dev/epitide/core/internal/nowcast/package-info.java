/** Learns from earlier versions how much of each recent value is still to come. */
@NullMarked
package dev.epitide.core.internal.nowcast;

import org.jspecify.annotations.NullMarked;
