/** Runs a model forward: posterior draws with their noise, interventions, and whole people event by event. */
@NullMarked
package dev.epitide.compartmental.internal.simulation;

import org.jspecify.annotations.NullMarked;
