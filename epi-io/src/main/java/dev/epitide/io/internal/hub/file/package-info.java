/** Files of model output: their names, and their rows in and out. */
@NullMarked
package dev.epitide.io.internal.hub.file;

import org.jspecify.annotations.NullMarked;
