/**
 * {@link dev.epitide.io.Table} reads surveillance data as people keep it. The other classes read and write forecasts,
 * models and reports.
 */
@NullMarked
package dev.epitide.io;

import org.jspecify.annotations.NullMarked;
