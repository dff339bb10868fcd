/** Distributions of delays, their form on a calendar, and their fit by maximum likelihood. */
@NullMarked
package dev.epitide.surveillance.internal.delay;

import org.jspecify.annotations.NullMarked;
