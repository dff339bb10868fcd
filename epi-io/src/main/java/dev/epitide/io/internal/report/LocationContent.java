package dev.epitide.io.internal.report;

import dev.epitide.core.Comparison;
import dev.epitide.core.Estimate;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Prediction;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.derived.WeeklyTotals;
import dev.epitide.core.reporting.Finding;
import dev.epitide.metrics.Standing;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that a report knows of one location.
 *
 * @param counts whether its values are whole numbers and no percentages
 * @param repaired its values before any forecast, as models are given them
 * @param nowcast of the steps that the late reports may still change, if they change any
 * @param capacity {@code NaN} if there is none
 * @param pastForecasts by model, the best first
 * @param standings at this location, the best first
 */
record LocationContent(
        SeriesKey key,
        Optional<Location> data,
        boolean counts,
        Optional<TimeSeries> repaired,
        Optional<SeriesForecast> nowcast,
        Optional<SeriesForecast> forecast,
        double capacity,
        List<Comparison> comparisons,
        List<RtEstimate> reproductionNumbers,
        SurveillanceResults surveillance,
        Map<String, List<Prediction>> pastForecasts,
        List<Standing> standings,
        Optional<TimeSeries> fitted,
        List<Estimate> estimates,
        List<Finding> findings,
        List<Notice> notices) {
    String name() {
        return key.label();
    }

    /** Returns what people are shown in the place of the name. */
    String title() {
        return key.title();
    }

    boolean isPercent() {
        return data.filter(Location::isPercent).isPresent();
    }

    /** Returns whether a sum over its steps, or over their increases, means anything. */
    boolean addsUp() {
        return !isPercent()
                && data.filter(own -> own.target().measure() == Measure.LEVEL).isEmpty();
    }

    boolean hasDailyCounts() {
        return data.filter(WeeklyTotals::applyTo).isPresent();
    }

    /** Returns the same as {@link #reported}, by the week if they are daily counts. */
    Optional<TimeSeries> reportedPeriods() {
        return reported().map(series -> hasDailyCounts() ? WeeklyTotals.ofReports(series) : series);
    }

    /** Returns the reports up to the last known one before any forecast. */
    Optional<TimeSeries> reported() {
        return data.map(Location::target)
                .map(series -> forecast.map(ahead -> series.until(ahead.date(-1)))
                        .orElse(series)
                        .trimmed())
                .filter(series -> series.size() > 0);
    }

    /** Returns the history to draw beside a forecast, which may be empty. */
    TimeSeries historyFor(SeriesForecast ahead) {
        return data.map(Location::target)
                .filter(own -> own.frequency() == ahead.frequency())
                .orElseGet(() -> ahead.median().until(ahead.date(-1)));
    }
}
