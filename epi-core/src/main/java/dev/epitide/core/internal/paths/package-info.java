/** How errors move together across steps and locations, and sample paths that do the same. */
@NullMarked
package dev.epitide.core.internal.paths;

import org.jspecify.annotations.NullMarked;
