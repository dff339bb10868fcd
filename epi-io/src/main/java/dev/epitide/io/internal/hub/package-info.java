/** The rows of forecast hubs' files, read and written. */
@NullMarked
package dev.epitide.io.internal.hub;

import org.jspecify.annotations.NullMarked;
