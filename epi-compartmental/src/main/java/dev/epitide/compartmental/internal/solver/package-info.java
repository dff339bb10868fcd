/** Solves a model's equations for many sets of parameters side by side, and checks the accuracy. */
@NullMarked
package dev.epitide.compartmental.internal.solver;

import org.jspecify.annotations.NullMarked;
