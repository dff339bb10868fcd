/** Extend {@link dev.epitide.testkit.ForecasterContract} in a test to hold a forecaster to what every model promises. */
@NullMarked
package dev.epitide.testkit;

import org.jspecify.annotations.NullMarked;
