package dev.epitide.io.internal.report;

import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.internal.derived.RiseProbability;
import dev.epitide.core.internal.derived.WeeklyTotals;
import java.time.LocalDate;
import java.util.Optional;

/**
 * What a location's paths say, worked out once for its page and its row of the overview.
 *
 * @param ahead the forecast, by the week if it is of daily counts
 * @param passing the chance of passing the capacity within the horizon, or {@code NaN} if there is none
 */
record PathSummary(
        Optional<SeriesForecast> ahead,
        Optional<RiseProbability.Rise> rise,
        double passing,
        Optional<MilestoneDistribution> peak) {
    static PathSummary of(LocationContent location) {
        boolean limited = !Double.isNaN(location.capacity());
        Optional<MilestoneDistribution> peak = location.forecast()
                .filter(forecast -> limited || (forecast.hasPaths() && forecast.horizon() > 1))
                .map(MilestoneDistribution::of);
        return new PathSummary(
                location.forecast()
                        .map(forecast -> location.isPercent() ? forecast : WeeklyTotals.of(forecast))
                        .map(own -> location.counts() ? own.map(Math::rint) : own),
                location.forecast()
                        .flatMap(forecast -> location.reported()
                                .flatMap(reported -> location.repaired()
                                        .flatMap(repaired -> RiseProbability.of(
                                                forecast,
                                                reported,
                                                repaired,
                                                location.nowcast(),
                                                location.findings())))),
                peak.filter(own -> limited)
                        .map(own -> own.chanceOfExceeding(location.capacity(), LocalDate.MAX))
                        .orElse(Double.NaN),
                peak);
    }
}
