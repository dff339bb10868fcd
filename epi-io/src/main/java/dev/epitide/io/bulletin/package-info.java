/** The week's bulletin: every analysis of every series, what has changed, and the track record, in one folder. */
@NullMarked
package dev.epitide.io.bulletin;

import org.jspecify.annotations.NullMarked;
