/** What the user has said about a table, the questions that remain, and the calls that answer them. */
@NullMarked
package dev.epitide.io.internal.option;

import org.jspecify.annotations.NullMarked;
