/** Not API: it may change in any release. */
@NullMarked
package dev.epitide.hybrid.internal;

import org.jspecify.annotations.NullMarked;
