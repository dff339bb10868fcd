/** Infections and Rt from reports: the renewal equation, its Laplace approximation, and the average over priors and change points. */
@NullMarked
package dev.epitide.surveillance.internal.trend;

import org.jspecify.annotations.NullMarked;
