/** From a Parquet file to rows of cells, for the reader of tables. */
@NullMarked
package dev.epitide.parquet.internal.reading;

import org.jspecify.annotations.NullMarked;
