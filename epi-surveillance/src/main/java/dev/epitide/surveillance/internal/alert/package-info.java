/** What to expect of a report with no outbreak: the dynamic baseline, Farrington's flexible method and EARS. */
@NullMarked
package dev.epitide.surveillance.internal.alert;

import org.jspecify.annotations.NullMarked;
