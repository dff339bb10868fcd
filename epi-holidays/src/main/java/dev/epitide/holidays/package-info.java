/** The public holidays of countries and their regions. */
@NullMarked
package dev.epitide.holidays;

import org.jspecify.annotations.NullMarked;
