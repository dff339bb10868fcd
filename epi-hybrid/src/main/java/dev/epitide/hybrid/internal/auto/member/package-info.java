/** The members of {@code auto}. */
@NullMarked
package dev.epitide.hybrid.internal.auto.member;

import org.jspecify.annotations.NullMarked;
