/** Rows to Parquet. */
@NullMarked
package dev.epitide.parquet.internal.writing;

import org.jspecify.annotations.NullMarked;
