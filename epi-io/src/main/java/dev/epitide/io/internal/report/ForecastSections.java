package dev.epitide.io.internal.report;

import dev.epitide.core.Comparison;
import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.SeriesForecast;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parts of a location's page that look ahead, as markup. */
record ForecastSections(LocationContent location, PathSummary summary, Detail detail, Function<Plot, String> figure) {
    private static final int MOST_ROWS = 15;
    private static final double[] PEAK_LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};

    String html() {
        return location.forecast()
                        .map(forecast -> forecast(forecast)
                                + summary.peak()
                                        .map(peak -> milestones(forecast, peak))
                                        .orElse("")
                                + values(forecast))
                        .orElse("")
                + (location.comparisons().isEmpty() ? "" : scenarios(location.comparisons()));
    }

    /** Returns the first and the last step with a report due, since any other makes a poor headline. */
    static int[] headlineSteps(SeriesForecast forecast) {
        int[] due = IntStream.range(0, forecast.horizon())
                .filter(step -> forecast.quantile(step, 0.75)
                        > (forecast.measure() == Measure.RUNNING_TOTAL ? forecast.quantile(step, 0.025) : 0))
                .toArray();
        return (due.length == 0 ? IntStream.of(0, forecast.horizon() - 1) : IntStream.of(due[0], due[due.length - 1]))
                .distinct()
                .toArray();
    }

    private String forecast(SeriesForecast forecast) {
        List<String> cards = new ArrayList<>();
        location.reported()
                .ifPresent(known -> cards.add(Html.card(
                        "Last reported",
                        ReadableNumbers.count(known.value(known.end())),
                        Html.date(known.end())
                                + location.nowcast()
                                        .map(own -> own.median().value(known.end()))
                                        .filter(value -> Double.isFinite(value) && value != known.value(known.end()))
                                        .map(value -> "; likely to become " + ReadableNumbers.count(value))
                                        .orElse(""))));
        for (int step : headlineSteps(forecast)) {
            cards.add(Html.card(
                    "Expected on " + Html.date(forecast.date(step)),
                    ReadableNumbers.count(forecast.quantile(step, 0.5)),
                    "95%: " + ReadableNumbers.interval(forecast.distribution(step))));
        }
        if (!Double.isNaN(summary.rising())) {
            cards.add(Html.card(
                    "Chance that it is rising",
                    Html.chance(summary.rising()),
                    forecast.frequency() == Frequency.MONTHLY
                            ? "next month over the latest"
                            : "next week over the latest"));
        }
        return Html.section(
                "Forecast",
                Html.cards(cards.toArray(String[]::new))
                        + figure.apply(Plots.forecast(
                                location.historyFor(forecast),
                                forecast,
                                Math.min(detail.steps(), Plots.stepsBefore(forecast)),
                                new Plots.Context(
                                        location.repaired(), location.nowcast(), detail.years(), location.capacity())))
                        + Html.note(
                                "The outcome should fall in the dark band about half of the time, and in the light band 19 times in 20."));
    }

    private String milestones(SeriesForecast forecast, MilestoneDistribution peak) {
        LocalDate last = forecast.date(forecast.horizon() - 1);
        Distribution size = peak.peakSize();
        Optional<LocalDate> end = peak.endDate(0.5);
        return Html.section(
                "Milestones",
                Html.cards(
                                Html.card(
                                        "Highest value ahead",
                                        ReadableNumbers.count(size.median()),
                                        "95%: " + ReadableNumbers.interval(size)),
                                Html.card(
                                        "When it comes",
                                        Html.date(peak.peakDate(0.5)),
                                        "95%: " + Html.date(peak.peakDate(0.025)) + " to "
                                                + Html.date(peak.peakDate(0.975))),
                                Html.card(
                                        "Below one case from",
                                        end.map(Html::date).orElse("Not yet"),
                                        end.isPresent()
                                                ? "median of the paths"
                                                : "in most paths, by " + Html.date(last)),
                                Double.isNaN(summary.passing())
                                        ? ""
                                        : Html.card(
                                                "Chance of passing " + ReadableNumbers.count(location.capacity()),
                                                Html.chance(summary.passing()),
                                                "by " + Html.date(last)))
                        + (forecast.horizon() > 1
                                ? figure.apply(Plots.peakDates(forecast, peak.peakDateChances()))
                                : "")
                        + Html.table(
                                Stream.concat(
                                                Stream.of("With a chance of"),
                                                Arrays.stream(PEAK_LEVELS).mapToObj(level -> Html.percent(1 - level)))
                                        .toList(),
                                Stream.of(Stream.concat(
                                                Stream.of("the highest value is at least"),
                                                Arrays.stream(size.quantiles(PEAK_LEVELS))
                                                        .mapToObj(ReadableNumbers::count))
                                        .toList()))
                        + Html.note(
                                "Within the forecast period. A highest value at its start means a falling curve, and at its end one that is still rising."
                                        + (forecast.measure() == Measure.RUNNING_TOTAL
                                                ? " The peak and the end are those of new cases."
                                                : "")));
    }

    private String values(SeriesForecast forecast) {
        int stride = (forecast.horizon() - 1) / Math.min(MOST_ROWS, detail.steps() / 8) + 1;
        return Html.section(
                "Forecast values",
                Html.table(
                        List.of("Date", "Median", "50% interval", "95% interval"),
                        IntStream.range(0, forecast.horizon())
                                .filter(step -> step % stride == 0 || step == forecast.horizon() - 1)
                                .mapToObj(step -> List.of(
                                        Html.day(forecast.date(step)),
                                        ReadableNumbers.count(forecast.quantile(step, 0.5)),
                                        ReadableNumbers.count(forecast.quantile(step, 0.25)) + " to "
                                                + ReadableNumbers.count(forecast.quantile(step, 0.75)),
                                        ReadableNumbers.interval(forecast.distribution(step))))));
    }

    private String scenarios(List<Comparison> comparisons) {
        SeriesForecast baseline = comparisons.get(0).baseline();
        return Html.section(
                "What if we act?",
                figure.apply(Plots.scenarios(detail.latest(location.historyFor(baseline)), comparisons))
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
}
