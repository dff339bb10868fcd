/** Groups of options that several commands share, each with the library calls that it stands for. */
@NullMarked
package dev.epitide.cli.internal.option;

import org.jspecify.annotations.NullMarked;
