/** From bytes to rows of cells: files and streams, encodings, delimited text and worksheets, within limits of size. */
@NullMarked
package dev.epitide.io.internal.source;

import org.jspecify.annotations.NullMarked;
