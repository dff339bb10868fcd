/** Matrix products and loops over rows, in Java and on ND4J. No other package touches native code. */
@NullMarked
package dev.epitide.neural.internal.kernel;

import org.jspecify.annotations.NullMarked;
