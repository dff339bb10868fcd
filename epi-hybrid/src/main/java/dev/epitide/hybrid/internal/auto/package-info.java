/** What {@code auto} does around its members: it cleans the data, weighs them, and combines their forecasts. */
@NullMarked
package dev.epitide.hybrid.internal.auto;

import org.jspecify.annotations.NullMarked;
