/** The invertible steps between the data and a model. Each class has the forward step, on a series, and its inverse, on a forecast. */
@NullMarked
package dev.epitide.core.internal.stage;

import org.jspecify.annotations.NullMarked;
