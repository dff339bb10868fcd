/** The cases whose outcome should be known, the ratio of outcomes to them, and the delay between two series. */
@NullMarked
package dev.epitide.surveillance.internal.severity;

import org.jspecify.annotations.NullMarked;
