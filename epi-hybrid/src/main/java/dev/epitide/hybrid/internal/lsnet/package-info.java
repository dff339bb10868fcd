/** LS-Net: a location's history as SEIR states, and the networks that set their transmission rates. */
@NullMarked
package dev.epitide.hybrid.internal.lsnet;

import org.jspecify.annotations.NullMarked;
