package dev.epitide.core;

import dev.epitide.core.reporting.Repair;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the user has told the reporting layer about a location.
 *
 * @param repairs whether any are made
 * @param skipped the repairs that are turned off singly
 * @param maximum what the target cannot pass; infinite if nothing was stated
 */
record ReportingOptions(boolean repairs, Set<Repair> skipped, boolean percent, double maximum) {
    static final ReportingOptions USUAL = new ReportingOptions(true, Set.of(), false, Double.POSITIVE_INFINITY);

    boolean makes(Repair repair) {
        return repairs && !skipped.contains(repair);
    }

    ReportingOptions asReported() {
        return new ReportingOptions(false, skipped, percent, maximum);
    }

    ReportingOptions without(Repair... more) {
        return new ReportingOptions(
                repairs,
                Stream.concat(skipped.stream(), Arrays.stream(more)).collect(Collectors.toUnmodifiableSet()),
                percent,
                maximum);
    }

    ReportingOptions asPercent() {
        return new ReportingOptions(repairs, skipped, true, Math.min(100, maximum));
    }

    ReportingOptions withMaximum(double most) {
        return new ReportingOptions(repairs, skipped, percent, percent ? Math.min(100, most) : most);
    }

    /** Adds what was said of the same data before. A maximum that is stated again replaces the earlier one. */
    ReportingOptions after(ReportingOptions earlier) {
        return new ReportingOptions(
                        repairs && earlier.repairs,
                        skipped,
                        percent || earlier.percent,
                        Double.isFinite(maximum) ? maximum : earlier.maximum)
                .without(earlier.skipped.toArray(Repair[]::new));
    }
}
