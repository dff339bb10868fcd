/** What leads, and covariates that are known ahead, add to a forecast. */
@NullMarked
package dev.epitide.hybrid.internal.auto.covariate;

import org.jspecify.annotations.NullMarked;
