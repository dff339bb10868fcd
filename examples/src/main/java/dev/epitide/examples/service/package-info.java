/** A forecast service in three parts: counts in a database, a model that follows them, and JSON over HTTP. */
@NullMarked
package dev.epitide.examples.service;

import org.jspecify.annotations.NullMarked;
