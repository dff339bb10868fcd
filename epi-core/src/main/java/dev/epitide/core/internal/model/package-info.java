/** What the model modules share. It builds on the public types, which never use it. */
@NullMarked
package dev.epitide.core.internal.model;

import org.jspecify.annotations.NullMarked;
