/** Not API: it may change in any release. */
@NullMarked
package dev.epitide.compartmental.internal;

import org.jspecify.annotations.NullMarked;
