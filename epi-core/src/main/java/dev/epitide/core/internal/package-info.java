/** Code shared between Epitide's modules. It is not API and may change in any release. */
@NullMarked
package dev.epitide.core.internal;

import org.jspecify.annotations.NullMarked;
