/** Quantities that are derived from a forecast's paths together with its data. */
@NullMarked
package dev.epitide.core.internal.derived;

import org.jspecify.annotations.NullMarked;
