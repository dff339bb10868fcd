/** A bulletin's settings: reading them from TOML as options, and writing a first file. */
@NullMarked
package dev.epitide.cli.internal.settings;

import org.jspecify.annotations.NullMarked;
