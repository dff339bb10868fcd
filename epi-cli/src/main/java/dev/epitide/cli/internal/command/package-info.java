/** One class for each command. */
@NullMarked
package dev.epitide.cli.internal.command;

import org.jspecify.annotations.NullMarked;
