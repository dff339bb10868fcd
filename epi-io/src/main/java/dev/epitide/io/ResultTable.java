package dev.epitide.io;

import dev.epitide.core.Comparison;
import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.internal.output.RowWriter;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.metrics.Difference;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Scores;
import dev.epitide.metrics.Standing;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.DelayFit;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Severity;
import dev.epitide.surveillance.Trend;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Results as rows, to be written as CSV, JSON or Parquet for programs, or in aligned columns for people. Immutable.
 *
 * @since 0.1.0
 */
public final class ResultTable {
    final Rows rows;

    ResultTable(Rows rows) {
        this.rows = rows;
    }

    ResultTable(Schema schema, Supplier<Stream<List<?>>> cells) {
        this(new Rows(schema, cells));
    }

    /** Returns a table of any rows, named "rows". A {@link Double} is written as a number, and any other cell as text. JSON and Parquet keep integers and dates too. */
    public static ResultTable of(List<String> headings, List<? extends List<?>> rows) {
        return new ResultTable(Rows.of(
                "rows", headings, rows.stream().<List<?>>map(List::copyOf).toList()));
    }

    /** Returns a forecast's quantiles, as the rows of a {@link HubFile}. */
    public static ResultTable forecast(Forecast forecast) {
        return HubFile.of(forecast.predictions()).table().withKeys(forecast.keys());
    }

    /** Returns the rules of a hub that files break, one row for each fault. */
    public static ResultTable faults(Map<Path, List<Hub.Fault>> byFile) {
        List<List<?>> all = new ArrayList<>();
        byFile.forEach((file, faults) ->
                faults.forEach(fault -> all.add(List.of(file.toString(), fault.row(), fault.rule(), fault.message()))));
        return new ResultTable(Schema.of("faults").text("file").integer("row").text("rule", "message"), all::stream);
    }

    /** Returns a panel's target as {@code location,date,value}, which {@link Table} reads back unchanged. */
    public static ResultTable values(Panel panel) {
        return new ResultTable(ForecastTables.values(panel)).withKeys(panel.keys());
    }

    /** Returns a forecast's medians with their 50% and 95% intervals. */
    public static ResultTable summary(Forecast forecast, boolean wholeNumbers) {
        return keyed(summaryOf(forecast.predictions(), wholeNumbers).rows, forecast);
    }

    /** Returns the same for any predictions, such as a nowcast's. */
    public static ResultTable summaryOf(List<Prediction> predictions, boolean wholeNumbers) {
        return new ResultTable(ForecastTables.summary(List.copyOf(predictions), wholeNumbers));
    }

    /** Returns what the reporting layer found, one row for each finding. */
    public static ResultTable findings(List<Finding> findings) {
        return new ResultTable(ForecastTables.findings(List.copyOf(findings)));
    }

    /** Returns a model's parameters, then its in-sample errors beside those of repeating the previous value. */
    public static ResultTable estimates(Model model, Panel data) {
        List<Estimate> all = new ArrayList<>(model.estimates());
        model.fitted()
                .forEach((location, fitted) ->
                        data.find(location).ifPresent(place -> all.addAll(Scores.inSample(place, fitted))));
        return estimates(all).withKeys(data.keys());
    }

    /** Returns estimates, grouped by location. */
    public static ResultTable estimates(List<Estimate> all) {
        return new ResultTable(EstimateTables.estimates(all));
    }

    /**
     * Returns a model's posterior draws: a row for each location and draw, and a column for each estimate that has them.
     *
     * @throws InputException if it has none
     */
    public static ResultTable draws(Model model) {
        return new ResultTable(EstimateTables.draws(model))
                .withKeys(model.givenData().map(Panel::keys).orElse(List.of()));
    }

    /** Returns estimates of Rt, with their 95% credible intervals. */
    public static ResultTable reproductionNumbers(List<RtEstimate> estimates) {
        return new ResultTable(EstimateTables.reproductionNumbers(List.copyOf(estimates)));
    }

    /**
     * Returns alerts. JSON and Parquet also have the adjusted chance, and whether each may be a backlog.
     *
     * @since 0.3.0
     */
    public static ResultTable alerts(List<Alert> results) {
        return new ResultTable(SurveillanceTables.alerts(List.copyOf(results)));
    }

    /**
     * Returns each step of the current seasons.
     *
     * @since 0.3.0
     */
    public static ResultTable seasons(List<Season> results) {
        return new ResultTable(SurveillanceTables.seasons(List.copyOf(results)));
    }

    /**
     * Returns each season's dates and thresholds, and how well the epidemic threshold has done.
     *
     * @since 0.3.0
     */
    public static ResultTable seasonThresholds(List<Season> results) {
        return new ResultTable(SurveillanceTables.thresholds(List.copyOf(results)));
    }

    /**
     * Returns the chances of the onset and of each intensity by date.
     *
     * @since 0.3.0
     */
    public static ResultTable seasonOutlook(List<Season.Outlook> results) {
        return new ResultTable(SurveillanceTables.outlook(List.copyOf(results)));
    }

    /**
     * Returns a row for each date and quantity of a trend, with its 95% interval.
     *
     * @since 0.3.0
     */
    public static ResultTable trends(List<Trend> results) {
        return new ResultTable(SurveillanceTables.trends(List.copyOf(results)));
    }

    /**
     * Returns a row for each fitted family of a delay, which {@link Table#readDelay} reads back.
     *
     * @since 0.3.0
     */
    public static ResultTable delays(List<DelayFit> results) {
        return new ResultTable(SurveillanceTables.delays(List.copyOf(results)));
    }

    /**
     * Returns fatality or admission ratios by date, with their 95% intervals.
     *
     * @since 0.3.0
     */
    public static ResultTable severities(List<Severity> results) {
        return new ResultTable(SurveillanceTables.severities(List.copyOf(results)));
    }

    /** Returns what each scenario averts, and by how many days it delays the peak. */
    public static ResultTable comparisons(List<Comparison> comparisons) {
        return new ResultTable(ForecastTables.comparisons(comparisons));
    }

    /**
     * Returns each location's highest value within the horizon, and its chance of passing a capacity.
     *
     * @throws InputException if the forecast has no paths
     */
    public static ResultTable milestones(Forecast forecast, double capacity) {
        return keyed(PeakTables.milestones(forecast, capacity), forecast);
    }

    /** Returns the same with each location's own capacity. One that has none gets no chance. */
    public static ResultTable milestones(Forecast forecast, Map<String, Double> capacities) {
        return keyed(PeakTables.milestones(forecast, capacities), forecast);
    }

    /**
     * Returns when each location's highest value within the horizon comes and how high it is, with 50% and 95% intervals.
     *
     * @throws InputException if the forecast has no paths
     */
    public static ResultTable peaks(Forecast forecast) {
        return keyed(PeakTables.peaks(forecast), forecast);
    }

    /**
     * Returns the same, and then the highest report so far in the current wave, its date, and the chance of a higher one within the horizon. Where that
     * chance is small, the peak has passed.
     *
     * @param data in the forecast's units
     * @throws InputException if the forecast has no paths
     * @since 0.3.0
     */
    public static ResultTable peaks(Forecast forecast, Panel data) {
        return keyed(PeakTables.peaks(forecast, data), forecast);
    }

    private static ResultTable keyed(Rows rows, Forecast forecast) {
        return new ResultTable(rows.withKeys(forecast.keys(), forecast.target()));
    }

    /** Returns the standings. */
    public static ResultTable standings(Leaderboard board) {
        return new ResultTable(ScoreTables.standings(List.of(), Map.of("", board.standings())));
    }

    /** Returns standings in groups, such as {@link Leaderboard#byHorizon()}, under a heading for the groups. */
    public static ResultTable standings(String heading, Map<?, List<Standing>> groups) {
        return new ResultTable(ScoreTables.standings(List.of(heading), groups));
    }

    /** Returns how two models of a leaderboard compare. */
    public static ResultTable difference(Difference difference) {
        return new ResultTable(ScoreTables.differences(List.of(), Stream.of(Map.entry(List.of(), difference))));
    }

    /** Returns how two models of a hub compare. */
    public static ResultTable differences(List<HubScores.Match> matches) {
        return new ResultTable(ScoreTables.differences(
                List.of("target", "output_type", "score"),
                matches.stream()
                        .map(match -> Map.entry(
                                List.of(match.target(), match.outputType(), match.score()), match.difference()))));
    }

    /** Returns the score of every single prediction. */
    public static ResultTable scores(Leaderboard board) {
        return new ResultTable(ScoreTables.scores(board));
    }

    /**
     * Adds a column after {@code location} for each {@linkplain SeriesKey#dimensions() dimension} of some keys, such as {@link Panel#keys()}.
     * Without that, {@code location} holds their whole labels. A table that was made from a panel or a forecast has the columns already.
     *
     * @throws InputException if a dimension has the name of a column
     */
    public ResultTable withKeys(List<SeriesKey> keys) {
        return new ResultTable(rows.withKeys(keys));
    }

    /**
     * Keeps the rows of some series' locations, and those that hold for all. A table with no column of locations stays as it is.
     *
     * @since 0.3.0
     */
    public ResultTable only(List<SeriesKey> keys) {
        return new ResultTable(rows.only(keys));
    }

    /** Gives the table another key in {@linkplain ResultJson JSON}. */
    public ResultTable named(String key) {
        return new ResultTable(
                new Schema(Objects.requireNonNull(key), rows.schema().columns()), rows.cells());
    }

    /** Writes this table alone as {@linkplain ResultJson JSON}. */
    public void writeJson(Writer out) throws IOException {
        ResultJson.of(this).writeTo(out);
    }

    /**
     * Writes Parquet with the fields of the JSON, and leaves the stream open.
     *
     * @throws InputException if {@code epi-parquet} is absent
     */
    public void writeParquet(OutputStream out) throws IOException {
        rows.writeParquet(out);
    }

    /** Writes Parquet to a file, whole or not at all. */
    public void writeParquet(Path file) {
        Outputs.writeStream(file, rows::writeParquet);
    }

    /** Writes CSV. Missing numbers are empty, and text that a spreadsheet would run gets an apostrophe in front. */
    public void writeCsv(Writer out) throws IOException {
        RowWriter.writeCsv(rows.schema().headings(), rows.headed(), out);
    }

    /** Writes aligned columns, with numbers cut to a readable length. */
    public void writeText(Writer out) throws IOException {
        RowWriter.writeAligned(rows.schema().captions(), rows.headed().toList(), out);
    }
}
