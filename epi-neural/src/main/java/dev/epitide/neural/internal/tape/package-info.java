/** Reverse-mode differentiation: the tape, its nodes, and each operation with its gradient. */
@NullMarked
package dev.epitide.neural.internal.tape;

import org.jspecify.annotations.NullMarked;
