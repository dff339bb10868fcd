/** Learns a model's parameters from data: the likelihood, the stages, the best fit and the posterior. */
@NullMarked
package dev.epitide.compartmental.internal.inference;

import org.jspecify.annotations.NullMarked;
