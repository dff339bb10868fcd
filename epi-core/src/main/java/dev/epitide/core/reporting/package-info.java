/** What the reporting layer finds in the data, and the repairs that can be turned off. {@code Reporting} runs it. */
@NullMarked
package dev.epitide.core.reporting;

import org.jspecify.annotations.NullMarked;
