/** Where in the year a series' seasons begin, and the Moving Epidemic Method. */
@NullMarked
package dev.epitide.surveillance.internal.season;

import org.jspecify.annotations.NullMarked;
