/** The {@code epi} command. It parses arguments and prints; everything it does is public API of the other modules. */
@NullMarked
package dev.epitide.cli;

import org.jspecify.annotations.NullMarked;
