/** The data as the members of {@code auto} see it: cleaned, scaled, and cut into windows with their inputs. */
@NullMarked
package dev.epitide.hybrid.internal.auto.history;

import org.jspecify.annotations.NullMarked;
