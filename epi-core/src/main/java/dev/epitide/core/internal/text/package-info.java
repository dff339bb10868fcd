/** How numbers, lists and the common sentences of messages are written and read. */
@NullMarked
package dev.epitide.core.internal.text;

import org.jspecify.annotations.NullMarked;
