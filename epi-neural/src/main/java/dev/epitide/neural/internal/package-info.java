/** Not API: it may change in any release. */
@NullMarked
package dev.epitide.neural.internal;

import org.jspecify.annotations.NullMarked;
