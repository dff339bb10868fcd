package dev.epitide.io.internal.report;

import dev.epitide.core.Estimate;
import dev.epitide.core.Location;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.Interval;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.metrics.Scores;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The parts of a location's page that look back, as markup. */
record PastSections(LocationContent location, Detail detail, Function<Plot, String> figure) {
    String html() {
        return (location.reproductionNumbers().isEmpty() ? "" : reproductionNumber(location.reproductionNumbers()))
                + pastForecasts(detail.models(), "")
                + location.data()
                        .flatMap(data -> location.fitted().map(fitted -> fit(data, fitted)))
                        .orElse("")
                + estimates("Parameters", location.estimates());
    }

    /** Takes the most models, and what their headings end with. */
    String pastForecasts(int models, String where) {
        return location.data().stream()
                .flatMap(data -> location.pastForecasts().entrySet().stream()
                        .limit(models)
                        .map(past -> Html.section(
                                "Past forecasts by " + past.getKey() + where,
                                figure.apply(Plots.replay(data.target(), past.getValue(), " by " + past.getKey()))
                                        + location.standings().stream()
                                                .filter(own -> own.model().equals(past.getKey()))
                                                .map(
                                                        own -> Html.note(
                                                                "Held out. Here its 95% intervals held "
                                                                        + Html.percent(own.coverage95()) + " of "
                                                                        + Phrases.count(own.tasks(), "outcome")
                                                                        + (Double.isNaN(own.relativeWis())
                                                                                ? ""
                                                                                : ", and its relative WIS is "
                                                                                        + ReadableNumbers.cell(
                                                                                                own.relativeWis()))
                                                                        + ". Forecasts that overlap an earlier one are scored and not drawn."))
                                                .collect(Collectors.joining()))))
                .collect(Collectors.joining());
    }

    private String fit(Location location, TimeSeries fitted) {
        List<Estimate> errors = Scores.inSample(location, fitted);
        return Html.section(
                "Fitted against observed",
                figure.apply(Plots.fit(location.target(), detail.latest(fitted)))
                        + Html.note("In-sample mean absolute error "
                                + ReadableNumbers.count(errors.get(0).value()) + "; repeating the previous value gives "
                                + ReadableNumbers.count(errors.get(1).value())
                                + ". A close fit does not prove a good forecast."));
    }

    static String estimates(String heading, List<Estimate> estimates) {
        int columns = estimates.stream().anyMatch(estimate -> !Double.isNaN(estimate.lower())) ? 3 : 2;
        return estimates.isEmpty()
                ? ""
                : Html.section(
                        heading,
                        Html.table(
                                List.of("Quantity", "Estimate", "95% interval").subList(0, columns),
                                estimates.stream()
                                        .map(estimate -> List.of(
                                                        estimate.name(),
                                                        estimate.value(),
                                                        Double.isNaN(estimate.lower())
                                                                ? ""
                                                                : Interval.of(estimate.lower(), estimate.upper()))
                                                .subList(0, columns))));
    }

    static String trend(RtEstimate rt) {
        return SurveillanceSections.direction(rt.lower(), rt.upper());
    }

    private String reproductionNumber(List<RtEstimate> estimates) {
        RtEstimate last = estimates.get(estimates.size() - 1);
        boolean unknown = Double.isNaN(last.mean());
        return Html.section(
                "Reproduction number",
                Html.cards(
                                Html.card(
                                        "Rt up to " + Html.date(last.end()),
                                        unknown ? "No estimate" : ReadableNumbers.count(last.mean()),
                                        unknown
                                                ? "too few recent cases"
                                                : "95%: " + ReadableNumbers.count(last.lower()) + " to "
                                                        + ReadableNumbers.count(last.upper())),
                                Html.card("Trend", trend(last), "by the 95% interval"))
                        + figure.apply(Plots.reproductionNumber(detail.latest(estimates)))
                        + Html.note(
                                "Above the dotted line each case causes more than one other. Rt lags transmission by the delay to reporting."));
    }
}
