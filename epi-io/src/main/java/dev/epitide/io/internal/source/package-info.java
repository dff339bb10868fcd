/** From bytes to rows of cells: archives, encodings, delimited text and workbooks, within limits of size. */
@NullMarked
package dev.epitide.io.internal.source;

import org.jspecify.annotations.NullMarked;
