/** From rows of cells to a panel: which column holds what, dates and numbers as people write them, and the checks on them. */
@NullMarked
package dev.epitide.io.internal.table;

import org.jspecify.annotations.NullMarked;
