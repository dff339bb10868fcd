/** Works out how one series was reported, repairs it, and says what its next reports will look like. */
@NullMarked
package dev.epitide.core.internal.reporting;

import org.jspecify.annotations.NullMarked;
