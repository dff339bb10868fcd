/** The standard streams, and how notices, help and progress are put to a person. */
@NullMarked
package dev.epitide.cli.internal.console;

import org.jspecify.annotations.NullMarked;
