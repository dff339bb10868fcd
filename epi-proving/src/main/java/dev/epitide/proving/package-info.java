/** The proving ground: {@code auto} on many real and simulated panels, and the program that fits its stacking model there. */
@NullMarked
package dev.epitide.proving;

import org.jspecify.annotations.NullMarked;
