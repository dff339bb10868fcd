/** What cells and headings say: dates, weeks, numbers, and the usual words for columns and their labels. */
@NullMarked
package dev.epitide.io.internal.notation;

import org.jspecify.annotations.NullMarked;
