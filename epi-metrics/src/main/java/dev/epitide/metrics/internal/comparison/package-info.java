/** How models compare: on the tasks that they share, on the same levels and scale, and how sure that is. */
@NullMarked
package dev.epitide.metrics.internal.comparison;

import org.jspecify.annotations.NullMarked;
