/**
 * Define a {@link dev.epitide.compartmental.CompartmentalModel} or take one of {@link
 * dev.epitide.compartmental.Presets}, then simulate it or fit it with a {@link
 * dev.epitide.compartmental.CompartmentalForecaster}.
 */
@NullMarked
package dev.epitide.compartmental;

import org.jspecify.annotations.NullMarked;
