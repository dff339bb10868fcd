/** The HTML report and its SVG charts. */
@NullMarked
package dev.epitide.io.internal.report;

import org.jspecify.annotations.NullMarked;
