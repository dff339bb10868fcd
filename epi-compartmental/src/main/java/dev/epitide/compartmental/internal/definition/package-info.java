/** What a model is: its diagram, formulas and parameters, and the equations that follow from them. */
@NullMarked
package dev.epitide.compartmental.internal.definition;

import org.jspecify.annotations.NullMarked;
