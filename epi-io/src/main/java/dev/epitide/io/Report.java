package dev.epitide.io;

import dev.epitide.core.Comparison;
import dev.epitide.core.Forecast;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.internal.output.Wording;
import dev.epitide.io.internal.report.ReportContent;
import dev.epitide.io.internal.report.ReportDocument;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.DelayFit;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Severity;
import dev.epitide.surveillance.Trend;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A report for people: one HTML file that needs no network, with an overview of the locations, the most worrying first, and a page for each. It shows whatever it is given.
 * Immutable.
 *
 * <pre>{@code
 * Report.titled("Influenza").withData(panel).withModel(model).withForecast(model.forecast(4)).write(path);
 * }</pre>
 *
 * @since 0.1.0
 */
public final class Report {

    private final String title;
    private final List<Consumer<ReportContent>> parts;

    private Report(String title, List<Consumer<ReportContent>> parts) {
        this.title = title;
        this.parts = parts;
    }

    /** Returns an empty report. */
    public static Report titled(String title) {
        return new Report(title, List.of());
    }

    private Report with(Consumer<ReportContent> part) {
        return new Report(title, Stream.concat(parts.stream(), Stream.of(part)).toList());
    }

    /**
     * Says what the values count, such as "admissions". By default that is the name of the data's target.
     *
     * @since 0.3.0
     */
    public Report withUnit(String unit) {
        return with(p -> p.unit = Optional.of(unit));
    }

    /** Adds the observed values. Without them, or if they are only the latest of its data, those that the model keeps are shown. */
    public Report withData(Panel data) {
        return with(p -> p.data = Optional.of(data));
    }

    /** Adds a model's parameters, fitted values, warnings and provenance. */
    public Report withModel(Model model) {
        return with(p -> p.model = Optional.of(model));
    }

    /** Adds fan charts and, if the forecast has paths, milestones. */
    public Report withForecast(Forecast forecast) {
        return with(p -> p.forecast = Optional.of(forecast));
    }

    /** Adds to the milestones the chance of passing a capacity. The report cannot then be written for a forecast without paths. */
    public Report withCapacity(double capacity) {
        return with(p -> p.capacity = location -> capacity);
    }

    /** Does the same with each location's own capacity. Some may have none. */
    public Report withCapacities(Map<String, Double> byLocation) {
        Map<String, Double> copy = Map.copyOf(byLocation);
        return with(p -> p.capacity = copy::get);
    }

    /**
     * Gives a page to the locations of some series alone.
     *
     * @since 0.3.0
     */
    public Report only(List<SeriesKey> keys) {
        Set<String> locations = keys.stream().map(SeriesKey::location).collect(Collectors.toSet());
        return with(p -> p.shown = key -> locations.contains(key.location()));
    }

    /** Adds scenarios. */
    public Report withComparisons(List<Comparison> comparisons) {
        List<Comparison> copy = List.copyOf(comparisons);
        return with(p -> p.comparisons = copy);
    }

    /**
     * Says what each scenario assumes, by its name.
     *
     * @since 0.3.0
     */
    public Report withAssumptions(Map<String, String> byScenario) {
        Map<String, String> copy = Map.copyOf(byScenario);
        return with(p -> p.assumptions = copy);
    }

    /**
     * Adds the standings of a hub's models, for each target and output type.
     *
     * @since 0.3.0
     */
    public Report withHubScores(HubScores scores) {
        return with(p -> p.hub = scores.sections());
    }

    /** Adds standings, rounds, coverage by horizon, a calibration plot and, with the data, past forecasts over what happened. */
    public Report withLeaderboard(Leaderboard board) {
        return with(p -> p.board = Optional.of(board));
    }

    /** Adds Rt over time. */
    public Report withReproductionNumbers(List<RtEstimate> estimates) {
        List<RtEstimate> copy = List.copyOf(estimates);
        return with(p -> p.reproductionNumbers = copy);
    }

    /**
     * Adds alerts, which come first in the overview.
     *
     * @since 0.3.0
     */
    public Report withAlerts(List<Alert> results) {
        List<Alert> copy = List.copyOf(results);
        return with(p -> p.surveillance.alerts = copy);
    }

    /**
     * Adds the current seasons against their thresholds.
     *
     * @since 0.3.0
     */
    public Report withSeasons(List<Season> results) {
        List<Season> copy = List.copyOf(results);
        return with(p -> p.surveillance.seasons = copy);
    }

    /**
     * Adds to the seasons the chances of what is to come.
     *
     * @since 0.3.0
     */
    public Report withSeasonOutlook(List<Season.Outlook> results) {
        List<Season.Outlook> copy = List.copyOf(results);
        return with(p -> p.surveillance.outlook = copy);
    }

    /**
     * Adds Rt and infections by date of infection.
     *
     * @since 0.3.0
     */
    public Report withTrends(List<Trend> results) {
        List<Trend> copy = List.copyOf(results);
        return with(p -> p.surveillance.trends = copy);
    }

    /**
     * Adds fitted delays.
     *
     * @since 0.3.0
     */
    public Report withDelays(List<DelayFit> results) {
        List<DelayFit> copy = List.copyOf(results);
        return with(p -> p.surveillance.delays = copy);
    }

    /**
     * Adds fatality or admission ratios over time.
     *
     * @since 0.3.0
     */
    public Report withSeverities(List<Severity> results) {
        List<Severity> copy = List.copyOf(results);
        return with(p -> p.surveillance.severities = copy);
    }

    /** Adds what the reporting layer found. A model brings its own. */
    public Report withFindings(List<Finding> findings) {
        List<Finding> copy = List.copyOf(findings);
        return with(p -> p.findings = Optional.of(copy));
    }

    /** Adds further notices, such as those from reading the table. Each is shown as its {@link Notice#summary()}, on the page of
     * its series if it is said of one. */
    public Report withNotices(List<Notice> notices) {
        List<Notice> copy = List.copyOf(notices);
        return with(p -> p.notices = copy);
    }

    /** Adds further warnings as text alone, which are shown in the overview; see {@link #withNotices}. */
    public Report withWarnings(List<String> warnings) {
        List<Notice> copy = Notice.ofMessages(warnings);
        return with(p -> p.warnings = copy);
    }

    /** Rewrites every warning before it is shown. */
    public Report withWording(UnaryOperator<String> wording) {
        return with(p -> p.wording = new Wording(p.wording.remedies(), wording));
    }

    /** Writes the file, whole or not at all. */
    public void write(Path file) {
        Outputs.write(file, this::writeTo);
    }

    /** Writes the HTML. */
    public void writeTo(Writer out) throws IOException {
        ReportContent content = new ReportContent();
        parts.forEach(part -> part.accept(content));
        new ReportDocument(title, content).writeTo(out);
    }
}
