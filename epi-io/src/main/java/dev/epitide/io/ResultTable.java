package dev.epitide.io;

import dev.epitide.core.Comparison;
import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.LocalModel;
import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.RowWriter;
import dev.epitide.metrics.Difference;
import dev.epitide.metrics.IntervalScore;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Scores;
import dev.epitide.metrics.Standing;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Results as rows, to be written as CSV for programs or in aligned columns for people. Immutable. */
public final class ResultTable {
    private final List<String> headings;

    /** Cells are text, dates or numbers. The rows are made when they are written, since there may be millions. */
    private final Supplier<Stream<List<?>>> rows;

    private ResultTable(List<String> headings, Supplier<Stream<List<?>>> rows) {
        this.headings = headings;
        this.rows = rows;
    }

    /** Returns a table of any rows. A {@link Double} is written as a number, and any other cell as text. */
    public static ResultTable of(List<String> headings, List<? extends List<?>> rows) {
        List<List<?>> copy = rows.stream().<List<?>>map(List::copyOf).toList();
        return new ResultTable(List.copyOf(headings), copy::stream);
    }

    static ResultTable lazy(List<String> headings, Supplier<Stream<List<?>>> rows) {
        return new ResultTable(headings, rows);
    }

    /** Returns a panel's target as {@code location,date,value}, which {@link Table} reads back unchanged. */
    public static ResultTable values(Panel panel) {
        return new ResultTable(
                List.of("location", "date", "value"),
                () -> panel.locations().stream().flatMap(location -> {
                    TimeSeries series = location.target();
                    return IntStream.range(0, series.size())
                            .mapToObj(i -> List.of(
                                    location.name(),
                                    series.frequency() == Frequency.MONTHLY
                                            ? YearMonth.from(series.date(i)).toString()
                                            : series.date(i),
                                    series.value(i)));
                }));
    }

    /** Returns a forecast's medians with their 50% and 95% intervals. */
    public static ResultTable summary(Forecast forecast, boolean wholeNumbers) {
        return summaryOf(forecast.predictions(), wholeNumbers);
    }

    /** Returns the same for any predictions, such as a nowcast's. */
    public static ResultTable summaryOf(List<Prediction> predictions, boolean wholeNumbers) {
        List<Prediction> copy = List.copyOf(predictions);
        DoubleUnaryOperator round = wholeNumbers ? Math::rint : ReadableNumbers::rounded;
        return new ResultTable(
                List.of("location", "date", "median", "50% interval", "95% interval"),
                () -> copy.stream().map(prediction -> {
                    Distribution values = prediction.distribution().map(round);
                    return List.of(
                            prediction.location(),
                            prediction.date(),
                            values.median(),
                            range(values, 0.25, 0.75),
                            range(values, 0.025, 0.975));
                }));
    }

    /** Returns what the reporting layer found, one row for each finding. */
    public static ResultTable findings(List<Finding> findings) {
        List<Finding> copy = List.copyOf(findings);
        return new ResultTable(
                List.of("location", "kind", "start", "end", "before", "after", "message"),
                () -> copy.stream()
                        .map(finding -> List.of(
                                finding.location(),
                                finding.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                                finding.start(),
                                finding.end(),
                                finding.before(),
                                ReadableNumbers.rounded(finding.after()),
                                finding.message())));
    }

    private static String range(Distribution values, double lower, double upper) {
        return ReadableNumbers.cell(values.quantile(lower)) + " to " + ReadableNumbers.cell(values.quantile(upper));
    }

    /** Returns a model's parameters, then its in-sample errors beside those of repeating the previous value. */
    public static ResultTable estimates(Model model, Panel data) {
        List<Estimate> all = new ArrayList<>(model.estimates());
        model.fitted()
                .forEach((location, fitted) ->
                        data.find(location).ifPresent(place -> all.addAll(Scores.inSample(place, fitted))));
        return estimates(all);
    }

    /** Returns estimates, grouped by location. */
    public static ResultTable estimates(List<Estimate> all) {
        List<String> order = all.stream().map(Estimate::location).distinct().toList();
        Map<String, List<Estimate>> byLocation = all.stream().collect(Collectors.groupingBy(Estimate::location));
        return new ResultTable(
                List.of("location", "parameter", "estimate", "lower_95", "upper_95"),
                () -> order.stream()
                        .flatMap(location -> byLocation.getOrDefault(location, List.of()).stream())
                        .map(estimate -> List.of(
                                estimate.location(),
                                estimate.name(),
                                ReadableNumbers.rounded(estimate.value()),
                                ReadableNumbers.rounded(estimate.lower()),
                                ReadableNumbers.rounded(estimate.upper()))));
    }

    /**
     * Returns a model's posterior draws: a row for each location and draw, and a column for each estimate that has them.
     *
     * @throws InputException if it has none
     */
    public static ResultTable draws(Model model) {
        Map<String, Map<String, double[]>> all = new LinkedHashMap<>();
        if (model instanceof LocalModel<?> local) {
            local.locations()
                    .forEach(location -> all.put(location, local.at(location).draws()));
        }
        List<String> names = all.values().stream()
                .flatMap(draws -> draws.keySet().stream())
                .distinct()
                .toList();
        if (names.isEmpty()) {
            throw new InputException(model.provenance().model()
                    + " holds no posterior draws. Fit a compartmental model, with its sampling above 0.");
        }
        return new ResultTable(
                Stream.concat(Stream.of("location", "draw"), names.stream()).toList(),
                () -> all.entrySet().stream()
                        .flatMap(own -> IntStream.range(
                                        0,
                                        own.getValue().values().stream()
                                                .mapToInt(values -> values.length)
                                                .max()
                                                .orElse(0))
                                .mapToObj(draw -> Stream.<Object>concat(
                                                Stream.of(own.getKey(), draw + 1),
                                                names.stream()
                                                        .map(name ->
                                                                own.getValue().getOrDefault(name, new double[0]))
                                                        .map(values ->
                                                                draw < values.length ? values[draw] : Double.NaN))
                                        .toList())));
    }

    /** Returns estimates of Rt, with their 95% credible intervals. */
    public static ResultTable reproductionNumbers(List<RtEstimate> estimates) {
        List<RtEstimate> copy = List.copyOf(estimates);
        return new ResultTable(
                List.of("location", "window_start", "window_end", "mean", "sd", "q025", "median", "q975"),
                () -> copy.stream()
                        .map(rt -> List.of(
                                rt.location(),
                                rt.start(),
                                rt.end(),
                                rt.mean(),
                                rt.deviation(),
                                rt.lower(),
                                rt.median(),
                                rt.upper())));
    }

    /** Returns what each scenario averts, and by how many days it delays the peak. */
    public static ResultTable comparisons(List<Comparison> comparisons) {
        return of(
                List.of("location", "scenario", "cases averted", "95% interval", "peak later by, days"),
                comparisons.stream()
                        .map(one -> List.of(
                                one.location(),
                                one.name(),
                                Math.rint(one.casesAverted().median()),
                                ReadableNumbers.interval(one.casesAverted()),
                                one.peakShiftDays().median()))
                        .toList());
    }

    /**
     * Returns each location's peak within the horizon, and its chance of passing a capacity.
     *
     * @throws InputException if the forecast has no paths
     */
    public static ResultTable milestones(Forecast forecast, double capacity) {
        return of(
                List.of(
                        "location",
                        "peak date",
                        "peak",
                        "95% interval",
                        "chance of passing " + ReadableNumbers.cell(capacity)),
                forecast.locations().stream()
                        .map(location -> {
                            MilestoneDistribution milestones = MilestoneDistribution.of(forecast.at(location));
                            return List.of(
                                    location,
                                    milestones.peakDate(0.5),
                                    milestones.peakSize().median(),
                                    ReadableNumbers.interval(milestones.peakSize()),
                                    milestones.chanceOfExceeding(capacity, LocalDate.MAX));
                        })
                        .toList());
    }

    /**
     * Returns when each location's highest value within the horizon comes and how high it is, with 50% and 95% intervals.
     *
     * @throws InputException if the forecast has no paths
     */
    public static ResultTable peaks(Forecast forecast) {
        return of(
                List.of(
                        "location",
                        "peak date",
                        "50% interval",
                        "95% interval",
                        "peak",
                        "50% interval",
                        "95% interval"),
                forecast.locations().stream()
                        .map(location -> {
                            MilestoneDistribution peak = MilestoneDistribution.of(forecast.at(location));
                            Distribution size = peak.peakSize();
                            return List.of(
                                    location,
                                    peak.peakDate(0.5),
                                    peak.peakDate(0.25) + " to " + peak.peakDate(0.75),
                                    peak.peakDate(0.025) + " to " + peak.peakDate(0.975),
                                    size.median(),
                                    range(size, 0.25, 0.75),
                                    range(size, 0.025, 0.975));
                        })
                        .toList());
    }

    /** Returns the standings. */
    public static ResultTable standings(Leaderboard board) {
        return standings(List.of(), Map.of("", board.standings()));
    }

    /** Returns standings in groups, such as {@link Leaderboard#byHorizon()}, under a heading for the groups. */
    public static ResultTable standings(String heading, Map<?, List<Standing>> groups) {
        return standings(List.of(heading), groups);
    }

    private static ResultTable standings(List<String> heading, Map<?, List<Standing>> groups) {
        List<List<Object>> rows = new ArrayList<>();
        groups.forEach((group, standings) -> standings.forEach(standing -> {
            List<Object> row = new ArrayList<>(heading.isEmpty() ? List.of() : List.of(group));
            row.add(standing.model());
            IntervalScore wis = standing.wis();
            DoubleStream.of(
                            standing.tasks(),
                            standing.relativeWis(),
                            standing.relativeLogWis(),
                            wis.total(),
                            wis.dispersion(),
                            wis.overprediction(),
                            wis.underprediction(),
                            standing.crps(),
                            standing.mae(),
                            standing.mape(),
                            standing.coverage50(),
                            standing.coverage95())
                    .forEach(value -> row.add(ReadableNumbers.rounded(value)));
            rows.add(row);
        }));
        return of(
                Stream.concat(
                                heading.stream(),
                                Stream.of(
                                        "model",
                                        "tasks",
                                        "relative_wis",
                                        "relative_log_wis",
                                        "wis",
                                        "dispersion",
                                        "over",
                                        "under",
                                        "crps",
                                        "mae",
                                        "mape",
                                        "coverage_50",
                                        "coverage_95"))
                        .toList(),
                rows);
    }

    /** Returns how two models of a leaderboard compare. */
    public static ResultTable difference(Difference difference) {
        return HubTables.differences(List.of(), Stream.of(Map.entry(List.of(), difference)));
    }

    /** Returns how two models of a hub compare. */
    public static ResultTable differences(List<HubScores.Match> matches) {
        return HubTables.differences(
                List.of("target", "output_type", "score"),
                matches.stream()
                        .map(match -> Map.entry(
                                List.of(match.target(), match.outputType(), match.score()), match.difference())));
    }

    /** Returns the score of every single prediction. */
    public static ResultTable scores(Leaderboard board) {
        return new ResultTable(
                List.of(
                        "model",
                        "reference_date",
                        "location",
                        "horizon",
                        "target_end_date",
                        "observed",
                        "wis",
                        "log_wis"),
                () -> board.standings().stream()
                        .map(Standing::model)
                        .flatMap(model -> board.scores(model).stream().map(score -> {
                            Prediction prediction = score.prediction();
                            return List.of(
                                    model,
                                    prediction.referenceDate(),
                                    prediction.location(),
                                    prediction.horizon(),
                                    prediction.date(),
                                    score.observed(),
                                    score.wis().total(),
                                    score.logWis());
                        })));
    }

    /** Writes CSV. Missing numbers are empty, and text that a spreadsheet would run gets an apostrophe in front. */
    public void writeCsv(Writer out) throws IOException {
        RowWriter.writeCsv(headings, rows.get(), out);
    }

    /** Writes aligned columns, with numbers cut to a readable length. */
    public void writeText(Writer out) throws IOException {
        RowWriter.writeAligned(headings, rows.get().toList(), out);
    }
}
