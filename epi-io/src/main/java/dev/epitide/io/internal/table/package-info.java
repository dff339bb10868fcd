/** From rows to a panel: collecting values, rows that share a place, the calendar, and warnings about the data. */
@NullMarked
package dev.epitide.io.internal.table;

import org.jspecify.annotations.NullMarked;
