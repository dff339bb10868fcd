/** One round's file, from a model or from other models' files. */
@NullMarked
package dev.epitide.io.internal.hub.submission;

import org.jspecify.annotations.NullMarked;
