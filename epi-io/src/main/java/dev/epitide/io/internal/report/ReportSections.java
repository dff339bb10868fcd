package dev.epitide.io.internal.report;

import dev.epitide.core.Comparison;
import dev.epitide.core.Estimate;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Scores;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The parts of a report, each as markup. */
final class ReportSections {
    private static final int MOST_ROWS = 15;

    private ReportSections() {}

    static String forecast(Optional<TimeSeries> history, SeriesForecast forecast, OptionalDouble capacity) {
        TimeSeries past = history.orElseGet(() -> forecast.median().until(forecast.date(-1)));
        TimeSeries known = past.until(forecast.date(-1)).trimmed();
        StringBuilder cards = new StringBuilder(
                known.size() == 0
                        ? ""
                        : Html.card(
                                "Last reported",
                                ReadableNumbers.count(known.value(known.end())),
                                Html.date(known.end())));
        // A date on which no report is due makes a poor headline.
        int[] due = IntStream.range(0, forecast.horizon())
                .filter(step -> forecast.quantile(step, 0.75) > 0)
                .toArray();
        (due.length == 0 ? IntStream.of(0, forecast.horizon() - 1) : IntStream.of(due[0], due[due.length - 1]))
                .distinct()
                .forEach(step -> cards.append(Html.card(
                        "Expected on " + Html.date(forecast.date(step)),
                        ReadableNumbers.count(forecast.quantile(step, 0.5)),
                        "95%: " + ReadableNumbers.interval(forecast.distribution(step)))));
        int stride = (forecast.horizon() - 1) / MOST_ROWS + 1;
        String table = Html.table(
                List.of("Date", "Median", "50% interval", "95% interval"),
                IntStream.range(0, forecast.horizon())
                        .filter(step -> step % stride == 0 || step == forecast.horizon() - 1)
                        .mapToObj(step -> List.of(
                                Html.day(forecast.date(step)),
                                ReadableNumbers.count(forecast.quantile(step, 0.5)),
                                ReadableNumbers.count(forecast.quantile(step, 0.25)) + " to "
                                        + ReadableNumbers.count(forecast.quantile(step, 0.75)),
                                ReadableNumbers.interval(forecast.distribution(step)))));
        return Html.section(
                        "Forecast",
                        "<div class=\"cards\">" + cards + "</div>"
                                + SvgCharts.forecast(past, forecast)
                                + Html.note(
                                        "The outcome should fall in the dark band about half of the time, and in the light band 19 times in 20."))
                + (capacity.isPresent() || (forecast.hasPaths() && forecast.horizon() > 1)
                        ? milestones(forecast, capacity)
                        : "")
                + Html.section("Forecast values", table);
    }

    private static String milestones(SeriesForecast forecast, OptionalDouble capacity) {
        MilestoneDistribution milestones = MilestoneDistribution.of(forecast);
        LocalDate last = forecast.date(forecast.horizon() - 1);
        String cards = Html.card(
                        "Highest value ahead",
                        ReadableNumbers.count(milestones.peakSize().median()),
                        "95%: " + ReadableNumbers.interval(milestones.peakSize()))
                + Html.card(
                        "When it comes",
                        Html.date(milestones.peakDate(0.5)),
                        "95%: " + Html.date(milestones.peakDate(0.025)) + " to "
                                + Html.date(milestones.peakDate(0.975)))
                + Html.card(
                        "Below one case from",
                        milestones.endDate(0.5).map(Html::date).orElse("Not yet"),
                        milestones.endDate(0.5).isPresent()
                                ? "median of the paths"
                                : "in most paths, by " + Html.date(last))
                + capacity.stream()
                        .mapToObj(limit -> Html.card(
                                "Chance of passing " + ReadableNumbers.count(limit),
                                Html.percent(milestones.chanceOfExceeding(limit, last)),
                                "by " + Html.date(last)))
                        .collect(Collectors.joining());
        return Html.section(
                "Milestones",
                "<div class=\"cards\">" + cards + "</div>"
                        + Html.note(
                                "Within the forecast period. A highest value at its start means a falling curve, and at its end one that is still rising."
                                        + (forecast.measure() == Measure.RUNNING_TOTAL
                                                ? " The peak and the end are those of new cases."
                                                : "")));
    }

    static String scenarios(Optional<TimeSeries> history, List<Comparison> comparisons) {
        SeriesForecast baseline = comparisons.get(0).baseline();
        return Html.section(
                "What if we act?",
                SvgCharts.scenarios(history.orElseGet(() -> baseline.median().until(baseline.date(-1))), comparisons)
                        + Html.table(
                                List.of("Scenario", "Cases averted", "95% interval", "Peak later by, days"),
                                comparisons.stream()
                                        .map(one -> List.of(
                                                one.name(),
                                                ReadableNumbers.count(
                                                        one.casesAverted().median()),
                                                ReadableNumbers.interval(one.casesAverted()),
                                                ReadableNumbers.count(
                                                        one.peakShiftDays().median()))))
                        + Html.note(
                                "Against doing nothing, over the forecast period. The effect of each measure is an assumption, not an estimate."));
    }

    static String fit(Location location, TimeSeries fitted) {
        List<Estimate> errors = Scores.inSample(location, fitted);
        return Html.section(
                "Fitted against observed",
                SvgCharts.fit(location.target(), fitted)
                        + Html.note("In-sample mean absolute error "
                                + ReadableNumbers.count(errors.get(0).value()) + "; repeating the previous value gives "
                                + ReadableNumbers.count(errors.get(1).value())
                                + ". A close fit does not prove a good forecast."));
    }

    static String estimates(String heading, List<Estimate> estimates) {
        boolean intervals = estimates.stream().anyMatch(estimate -> !Double.isNaN(estimate.lower()));
        int columns = intervals ? 3 : 2;
        return Html.section(
                heading,
                Html.table(
                        List.of("Quantity", "Estimate", "95% interval").subList(0, columns),
                        estimates.stream()
                                .map(estimate -> List.of(
                                                estimate.name(),
                                                estimate.value(),
                                                Double.isNaN(estimate.lower())
                                                        ? ""
                                                        : ReadableNumbers.cell(estimate.lower()) + " to "
                                                                + ReadableNumbers.cell(estimate.upper()))
                                        .subList(0, columns))));
    }

    static String reproductionNumber(List<RtEstimate> estimates) {
        RtEstimate last = estimates.get(estimates.size() - 1);
        String verdict = Double.isNaN(last.mean())
                ? "Unknown"
                : last.lower() > 1 ? "Growing" : last.upper() < 1 ? "Shrinking" : "Unclear";
        return Html.section(
                "Reproduction number",
                "<div class=\"cards\">"
                        + Html.card(
                                "Rt up to " + Html.date(last.end()),
                                Double.isNaN(last.mean()) ? "No estimate" : ReadableNumbers.count(last.mean()),
                                Double.isNaN(last.mean())
                                        ? "too few recent cases"
                                        : "95%: " + ReadableNumbers.count(last.lower()) + " to "
                                                + ReadableNumbers.count(last.upper()))
                        + Html.card("Trend", verdict, "by the 95% interval") + "</div>"
                        + SvgCharts.reproductionNumber(estimates)
                        + Html.note(
                                "Above the dotted line each case causes more than one other. Rt lags transmission by the delay to reporting."));
    }

    static String findings(List<Finding> findings, UnaryOperator<String> wording) {
        return Html.section(
                "How the data was reported, and what was repaired",
                "<ul>"
                        + findings.stream()
                                .sorted(Comparator.comparing(Finding::end).reversed())
                                .map(finding -> Html.element("li", wording.apply(finding.message())))
                                .collect(Collectors.joining())
                        + "</ul>");
    }

    static String leaderboard(Leaderboard board) {
        return Html.section(
                        "Leaderboard",
                        Html.table(
                                        List.of(
                                                "Model",
                                                "Relative WIS",
                                                "On log scale",
                                                "In 50%",
                                                "In 95%",
                                                "Mean error",
                                                "Forecasts"),
                                        board.standings().stream()
                                                .map(one -> List.of(
                                                        one.model(),
                                                        one.relativeWis(),
                                                        one.relativeLogWis(),
                                                        Html.percent(one.coverage50()),
                                                        Html.percent(one.coverage95()),
                                                        one.mae(),
                                                        (double) one.tasks())))
                                + Html.note("Held-out forecasts. The weighted interval score (WIS) is relative to "
                                        + board.baseline() + ": lower is better, and below 1 beats it."))
                + Html.section(
                        "Calibration",
                        SvgCharts.calibration(board)
                                + Html.note(
                                        "Across: the interval's stated probability. Up: how often it held the outcome. Below the dotted line, intervals are too narrow."));
    }

    static String warnings(List<String> warnings) {
        return warnings.isEmpty()
                ? ""
                : "<aside><h3>Read with care</h3><ul>"
                        + warnings.stream()
                                .map(warning -> Html.element("li", warning))
                                .collect(Collectors.joining()) + "</ul></aside>";
    }
}
