package dev.epitide.io.internal.report;

import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.derived.RiseProbability;
import dev.epitide.core.internal.derived.WeeklyTotals;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/**
 * What a location's paths say, worked out once for its page and its row of the overview.
 *
 * @param ahead the forecast, by the week if it is of daily counts
 * @param passing the chance of passing the capacity within the horizon, or {@code NaN} if there is none
 * @param drawn the forecast with its paths in memory, for further questions
 */
record PathSummary(
        Optional<SeriesForecast> ahead,
        Optional<RiseProbability.Rise> rise,
        double passing,
        Optional<MilestoneDistribution> peak,
        Optional<SeriesForecast> drawn) {
    static PathSummary of(LocationContent location) {
        boolean limited = !Double.isNaN(location.capacity());
        Optional<SeriesForecast> drawn = location.forecast().map(PathSummary::drawnOnce);
        Optional<MilestoneDistribution> peak = drawn.filter(
                        forecast -> limited || (forecast.hasPaths() && forecast.horizon() > 1))
                .map(MilestoneDistribution::of);
        return new PathSummary(
                drawn.filter(forecast -> !location.isPercent())
                        .map(WeeklyTotals::of)
                        .filter(weeks ->
                                weeks.frequency() != drawn.orElseThrow().frequency())
                        .map(weeks -> location.counts() ? weeks.map(Math::rint) : weeks)
                        .or(location::forecast),
                drawn.flatMap(forecast -> location.reported()
                        .flatMap(reported -> location.repaired()
                                .flatMap(repaired -> RiseProbability.of(
                                        forecast, reported, repaired, location.nowcast(), location.findings())))),
                peak.filter(own -> limited)
                        .map(own -> own.chanceOfExceeding(location.capacity(), LocalDate.MAX))
                        .orElse(Double.NaN),
                peak,
                drawn);
    }

    /** A model simulates its paths anew whenever they are asked for, which is most of a large report's time. */
    private static SeriesForecast drawnOnce(SeriesForecast forecast) {
        List<TimeSeries> paths = forecast.paths();
        return paths.isEmpty()
                ? forecast
                : SeriesForecast.ofPaths(
                        TimeSeries.of(forecast.date(-1), forecast.frequency(), forecast.measure(), 0),
                        () -> paths.stream().map(TimeSeries::values).toArray(double[][]::new));
    }
}
