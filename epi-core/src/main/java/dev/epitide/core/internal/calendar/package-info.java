/** The rhythms of reporting that follow from dates alone. */
@NullMarked
package dev.epitide.core.internal.calendar;

import org.jspecify.annotations.NullMarked;
