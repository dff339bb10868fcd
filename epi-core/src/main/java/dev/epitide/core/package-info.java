/**
 * Data goes in as a {@link dev.epitide.core.Panel}, a {@link dev.epitide.core.Forecaster} fits a {@link
 * dev.epitide.core.Model} to it, and the model gives a {@link dev.epitide.core.Forecast}.
 */
@NullMarked
package dev.epitide.core;

import org.jspecify.annotations.NullMarked;
