package dev.epitide.surveillance.internal.alert;

import dev.epitide.core.Frequency;
import dev.epitide.surveillance.internal.series.Reports;
import dev.epitide.surveillance.internal.series.Reports.Report;
import java.util.Optional;

/** A method that says what to expect of a report from those before it. */
public interface Baseline {
    /** Returns nothing if the history is too short. Of the next report it reads the date and the span, and not the count. */
    Optional<Expectation> expect(Reports history, Report next);

    /** Changes a setting, and refuses one that it does not have. */
    Baseline with(String name, String value);

    /** Says how much history it needs, as in "7 weeks". */
    String needs(Frequency frequency);

    /** Returns whether outliers and annual dips should be taken out for it. A published method has its own rules for them. */
    default boolean takesAllRepairs() {
        return false;
    }
}
