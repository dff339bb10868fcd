/** Not API: it may change in any release. */
@NullMarked
package dev.epitide.pointprocess.internal;

import org.jspecify.annotations.NullMarked;
