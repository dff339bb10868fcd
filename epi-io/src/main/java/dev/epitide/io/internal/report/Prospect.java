package dev.epitide.io.internal.report;

import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.internal.derived.RiseProbability;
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
                subject.forecast()
                        .flatMap(forecast -> subject.reported()
                                .flatMap(reported -> subject.repaired()
                                        .map(repaired -> RiseProbability.of(
                                                forecast, reported, repaired, subject.nowcast(), subject.findings()))))
                        .orElse(Double.NaN),
                peak.filter(own -> limited)
                        .map(own -> own.chanceOfExceeding(subject.capacity(), LocalDate.MAX))
                        .orElse(Double.NaN),
                peak);
    }
}
