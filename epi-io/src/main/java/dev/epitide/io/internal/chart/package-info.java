/** What each chart shows, and its two forms: SVG that stands alone, and data from which a report draws it. */
@NullMarked
package dev.epitide.io.internal.chart;

import org.jspecify.annotations.NullMarked;
