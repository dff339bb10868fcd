package dev.epitide.io;

import dev.epitide.core.Comparison;
import dev.epitide.core.Prediction;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.chart.ScorePlots;
import dev.epitide.io.internal.chart.SurveillancePlots;
import dev.epitide.io.internal.chart.SvgDrawing;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.DelayFit;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Severity;
import dev.epitide.surveillance.Trend;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * One chart, as SVG that needs nothing else. Immutable.
 *
 * @see Report
 * @since 0.1.0
 */
public final class Chart {

    private final String svg;

    private Chart(Plot plot) {
        svg = SvgDrawing.of(plot);
    }

    /** Returns recent history, and a forecast with its 50% and 95% intervals. */
    public static Chart forecast(TimeSeries history, SeriesForecast forecast) {
        return new Chart(Plots.forecast(history, forecast));
    }

    /** Returns a model's fitted values against the observed ones. */
    public static Chart fit(TimeSeries observed, TimeSeries fitted) {
        return new Chart(Plots.fit(observed, fitted));
    }

    /** Returns one location's interventions beside doing nothing, each with its 95% interval. */
    public static Chart scenarios(TimeSeries history, List<Comparison> comparisons) {
        return new Chart(Plots.scenarios(history, comparisons, Double.NaN));
    }

    /** Returns one location's past forecasts over what happened. Those that would overlap an earlier one are left out. */
    public static Chart replay(TimeSeries truth, List<Prediction> predictions) {
        return new Chart(Plots.replay(truth, predictions, ""));
    }

    /** Returns one location's Rt with its 95% credible interval. */
    public static Chart reproductionNumber(List<RtEstimate> estimates) {
        return new Chart(Plots.reproductionNumber(estimates));
    }

    /**
     * Returns one location's reports, with what was expected, the upper limit and a ring for each alert.
     *
     * @since 0.3.0
     */
    public static Chart alerts(TimeSeries history, List<Alert> alerts) {
        return new Chart(SurveillancePlots.alerts(Optional.of(history), alerts));
    }

    /**
     * Returns a season against its thresholds.
     *
     * @since 0.3.0
     */
    public static Chart season(Season season) {
        return new Chart(SurveillancePlots.season(season));
    }

    /**
     * Returns one location's chances of the onset and of each intensity.
     *
     * @since 0.3.0
     */
    public static Chart seasonOutlook(List<Season.Outlook> outlook) {
        return new Chart(SurveillancePlots.outlook(outlook));
    }

    /**
     * Returns one location's Rt by date of infection.
     *
     * @since 0.3.0
     */
    public static Chart trend(List<Trend> trends) {
        return new Chart(SurveillancePlots.reproductionNumber(trends));
    }

    /**
     * Returns one location's infections by day.
     *
     * @since 0.3.0
     */
    public static Chart infections(List<Trend> trends) {
        return new Chart(SurveillancePlots.infections(trends));
    }

    /**
     * Returns the share of delays that end within so many days, as seen and as fitted.
     *
     * @since 0.3.0
     */
    public static Chart delay(DelayFit fit) {
        return new Chart(SurveillancePlots.delay(fit));
    }

    /**
     * Returns one location's fatality or admission ratio over time.
     *
     * @since 0.3.0
     */
    public static Chart severity(List<Severity> severities) {
        return new Chart(SurveillancePlots.severity(severities));
    }

    /** Returns how often the intervals of the best few models held the observation, against how often they should. */
    public static Chart calibration(Leaderboard board) {
        return new Chart(ScorePlots.calibration(board));
    }

    /** Returns the SVG element. */
    public String toSvg() {
        return svg;
    }

    /** Writes an SVG file, whole or not at all. */
    public void write(Path file) {
        Outputs.write(file, out -> out.write(svg));
    }
}
