/** A hub's forecasts against what happened, by target and output type. */
@NullMarked
package dev.epitide.io.internal.hub.scoring;

import org.jspecify.annotations.NullMarked;
