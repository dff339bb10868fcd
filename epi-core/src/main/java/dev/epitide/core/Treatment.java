package dev.epitide.core;

import dev.epitide.core.reporting.Repair;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the reporting layer has been told about a location, and what it has left there for models.
 *
 * @param repairs whether any are made
 * @param skipped the repairs that are turned off singly
 * @param maximum what the target cannot pass; infinite if nothing was stated
 * @param prepared whether the layer has been here, so that a model within a model leaves the values alone
 * @param spans by series, at the end of each report the steps that it covers, and 0 before that; absent if all cover one
 */
record Treatment(
        boolean repairs,
        Set<Repair> skipped,
        boolean percent,
        double maximum,
        boolean prepared,
        Map<String, TimeSeries> spans) {
    static final Treatment USUAL = new Treatment(true, Set.of(), false, Double.POSITIVE_INFINITY, false, Map.of());

    boolean makes(Repair repair) {
        return repairs && !prepared && !skipped.contains(repair);
    }

    /** Returns what the user has said, by which locations are compared. */
    List<?> stated() {
        return List.of(repairs, skipped, percent, maximum);
    }

    Treatment asReported() {
        return new Treatment(false, skipped, percent, maximum, prepared, spans);
    }

    Treatment without(Repair... more) {
        return new Treatment(
                repairs,
                Stream.concat(skipped.stream(), Arrays.stream(more)).collect(Collectors.toUnmodifiableSet()),
                percent,
                maximum,
                prepared,
                spans);
    }

    Treatment asPercent() {
        return new Treatment(repairs, skipped, true, Math.min(100, maximum), prepared, spans);
    }

    Treatment withMaximum(double most) {
        return new Treatment(repairs, skipped, percent, percent ? Math.min(100, most) : most, prepared, spans);
    }

    /** Adds what was said of the same data before. A maximum that is stated again replaces the earlier one. */
    Treatment after(Treatment earlier) {
        return new Treatment(
                        repairs && earlier.repairs,
                        skipped,
                        percent || earlier.percent,
                        Double.isFinite(maximum) ? maximum : earlier.maximum,
                        prepared,
                        spans)
                .without(earlier.skipped.toArray(Repair[]::new));
    }

    Treatment withSpans(Map<String, TimeSeries> found) {
        return new Treatment(repairs, skipped, percent, maximum, prepared, Map.copyOf(found));
    }

    Treatment asPrepared() {
        return new Treatment(repairs, skipped, percent, maximum, true, spans);
    }
}
