/** Arithmetic on arrays with missing values, quantiles, and seeded random numbers. */
@NullMarked
package dev.epitide.core.internal.numbers;

import org.jspecify.annotations.NullMarked;
