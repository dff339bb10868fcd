/** Regression stacks: least squares on the out-of-sample forecasts of any members. */
@NullMarked
package dev.epitide.hybrid.internal.stack;

import org.jspecify.annotations.NullMarked;
