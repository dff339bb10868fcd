/** The dense, LSTM and TCN layers, as operations on a tape with weights of their own. */
@NullMarked
package dev.epitide.neural.internal.layer;

import org.jspecify.annotations.NullMarked;
