/** The rules that a hub holds a file to. */
@NullMarked
package dev.epitide.io.internal.hub.validation;

import org.jspecify.annotations.NullMarked;
