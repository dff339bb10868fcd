/** A series as the reports that the reporting layer found in it, and the numerical pieces that several methods share. */
@NullMarked
package dev.epitide.surveillance.internal.series;

import org.jspecify.annotations.NullMarked;
