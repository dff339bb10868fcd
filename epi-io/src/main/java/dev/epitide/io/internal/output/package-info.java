/** Rows of results as CSV for programs and as aligned text for people. */
@NullMarked
package dev.epitide.io.internal.output;

import org.jspecify.annotations.NullMarked;
