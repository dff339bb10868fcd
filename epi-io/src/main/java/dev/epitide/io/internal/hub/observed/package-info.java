/** What happened: a hub's target data, and the peaks and classes that follow from it. */
@NullMarked
package dev.epitide.io.internal.hub.observed;

import org.jspecify.annotations.NullMarked;
