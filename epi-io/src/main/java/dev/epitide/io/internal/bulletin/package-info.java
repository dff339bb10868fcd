/** A bulletin's analyses, its comparison with earlier ones, its sentences and its folders. */
@NullMarked
package dev.epitide.io.internal.bulletin;

import org.jspecify.annotations.NullMarked;
