/** Where things are in a file: the sheet, the headings, the rows wanted, and the columns of dates, locations and values. */
@NullMarked
package dev.epitide.io.internal.layout;

import org.jspecify.annotations.NullMarked;
