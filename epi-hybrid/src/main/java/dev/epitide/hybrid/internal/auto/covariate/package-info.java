/** What covariates tell {@code auto} beyond the target's own history. */
@NullMarked
package dev.epitide.hybrid.internal.auto.covariate;

import org.jspecify.annotations.NullMarked;
