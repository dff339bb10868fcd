/** What a hub asks for, as its {@code tasks.json} and {@code admin.json} say it. */
@NullMarked
package dev.epitide.io.internal.hub.config;

import org.jspecify.annotations.NullMarked;
