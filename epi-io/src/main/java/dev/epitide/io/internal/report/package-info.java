/** The report: an overview of the locations and a page for each, in one file. */
@NullMarked
package dev.epitide.io.internal.report;

import org.jspecify.annotations.NullMarked;
