package dev.epitide.surveillance;

import java.time.LocalDate;

/**
 * The share of cases that end in an outcome, such as death or admission, from the data up to one date. The corrected ratios are {@code NaN} until ten
 * outcomes should be known, and where there are far more outcomes than cases to account for them.
 *
 * @param location the series' label
 * @param date the date
 * @param cases all cases so far
 * @param outcomes all outcomes so far
 * @param overall the outcomes over the cases whose outcome should be known by now
 * @param recent the same for the outcomes of the latest window
 * @since 0.3.0
 */
public record Severity(
        String location, LocalDate date, double cases, double outcomes, Interval overall, Interval recent) {
    /** Returns the outcomes over the cases, which is too low while an outbreak grows. */
    public double uncorrected() {
        return cases > 0 ? outcomes / cases : Double.NaN;
    }
}
