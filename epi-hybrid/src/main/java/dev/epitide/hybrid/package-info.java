/** Models that combine others: the default {@code auto}, its reusable parts, and the papers' hybrids. */
@NullMarked
package dev.epitide.hybrid;

import org.jspecify.annotations.NullMarked;
