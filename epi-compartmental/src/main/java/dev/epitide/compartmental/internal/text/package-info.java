/** Reads a model, a formula or a parameter's rule from text. Nothing in a text is ever run as code. */
@NullMarked
package dev.epitide.compartmental.internal.text;

import org.jspecify.annotations.NullMarked;
