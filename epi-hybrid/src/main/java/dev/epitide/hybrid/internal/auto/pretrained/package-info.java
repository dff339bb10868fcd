/** The network that is trained beforehand on simulated epidemics, and the program that trains it. */
@NullMarked
package dev.epitide.hybrid.internal.auto.pretrained;

import org.jspecify.annotations.NullMarked;
