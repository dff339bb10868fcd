/** The questions that come before a forecast: is this unusual, has the season begun, how fast is it growing, and how severe is it. */
@NullMarked
package dev.epitide.surveillance;

import org.jspecify.annotations.NullMarked;
