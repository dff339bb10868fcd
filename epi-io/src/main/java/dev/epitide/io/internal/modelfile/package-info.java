/** The format of saved models. */
@NullMarked
package dev.epitide.io.internal.modelfile;

import org.jspecify.annotations.NullMarked;
