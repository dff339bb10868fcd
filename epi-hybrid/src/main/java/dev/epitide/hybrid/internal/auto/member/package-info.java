/** The members of {@code auto}, and the scaled series and features that the pooled ones learn from. */
@NullMarked
package dev.epitide.hybrid.internal.auto.member;

import org.jspecify.annotations.NullMarked;
