/** What holidays, dips that recur each year, and covariates that are known ahead do to reports. */
@NullMarked
package dev.epitide.core.internal.holiday;

import org.jspecify.annotations.NullMarked;
