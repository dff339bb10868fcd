package dev.epitide.io.internal.report;

import dev.epitide.core.MilestoneDistribution;
import java.time.LocalDate;
import java.util.Optional;

/**
 * What a location's paths say, worked out once for its page and its row of the overview.
 *
 * @param rising {@code NaN} if it is unknown
 * @param passing the chance of passing the capacity within the horizon, or {@code NaN} if there is none
 */
record Prospect(double rising, double passing, Optional<MilestoneDistribution> peak) {
    static Prospect of(Subject subject) {
        boolean limited = !Double.isNaN(subject.capacity());
        Optional<MilestoneDistribution> peak = subject.forecast()
                .filter(forecast -> limited || (forecast.hasPaths() && forecast.horizon() > 1))
                .map(MilestoneDistribution::of);
        return new Prospect(
                Rise.chance(subject),
                peak.filter(own -> limited)
                        .map(own -> own.chanceOfExceeding(subject.capacity(), LocalDate.MAX))
                        .orElse(Double.NaN),
                peak);
    }
}
