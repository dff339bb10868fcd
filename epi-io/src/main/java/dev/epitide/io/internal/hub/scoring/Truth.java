package dev.epitide.io.internal.hub.scoring;

import dev.epitide.core.Notice;
import java.util.List;

/**
 * What came of one task.
 *
 * @param value the number, or the place of the class; {@code NaN} if it is not known
 * @param classes the classes, lowest first; none if it is a number
 * @param outcome is equal for tasks of different rounds that forecast the same thing
 * @param why the reason, if it is not known
 */
record Truth(double value, List<String> classes, Object outcome, Notice why) {
    static Truth unknown(Notice why) {
        return new Truth(Double.NaN, List.of(), why, why);
    }

    boolean isKnown() {
        return !Double.isNaN(value);
    }
}
