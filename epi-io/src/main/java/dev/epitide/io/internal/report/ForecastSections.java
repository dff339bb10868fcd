package dev.epitide.io.internal.report;

import dev.epitide.core.Frequency;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.internal.derived.RiseProbability;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The parts of a location's page that give its forecast, as markup. */
record ForecastSections(
        LocationContent location,
        SeriesSummary series,
        PathSummary paths,
        Detail detail,
        Function<Plot, String> figure) {
    private static final int MOST_ROWS = 15;

    /** With less of the past than this, a page has no room for a second chart of its forecast. */
    private static final int STEPS_FOR_BOTH_CHARTS = 120;

    /** Returns the figures and the charts. */
    String forecast(SeriesForecast forecast) {
        SeriesForecast ahead = paths.ahead().orElseThrow();
        List<String> cards = new ArrayList<>();
        series.latest()
                .ifPresent(own -> cards.add(Html.card(
                        "Last reported",
                        ReadableNumbers.count(own.value()),
                        own.period().name()
                                + (own.completed() != own.value()
                                        ? "; likely to become " + ReadableNumbers.count(own.completed())
                                        : ""))));
        series.ahead()
                .forEach(own -> cards.add(Html.card(
                        "Expected " + own.period().during(),
                        ReadableNumbers.count(own.median()),
                        "95%: " + own.interval())));
        paths.rise()
                .ifPresent(rise -> cards.add(
                        Html.card("Chance of a rise", Html.chance(rise.chance()), threshold(rise, forecast))));
        boolean byWeek = ahead.frequency() != forecast.frequency() && detail.steps() >= STEPS_FOR_BOTH_CHARTS;
        return Html.section(
                "Forecast",
                Html.cards(cards.toArray(String[]::new))
                        + (byWeek
                                ? Html.note("Weekly totals:")
                                        + headline()
                                        + Html.note("Each day, as it is likely to be reported:")
                                : "")
                        + figure.apply(byStep(forecast))
                        + Html.note(
                                "The outcome should fall in the dark band about half of the time, and in the light band 19 times in 20."));
    }

    /** Returns the one chart that stands for the forecast. */
    String headline() {
        SeriesForecast forecast = location.forecast().orElseThrow();
        SeriesForecast ahead = paths.ahead().orElseThrow();
        return figure.apply(
                ahead.frequency() == forecast.frequency()
                        ? byStep(forecast)
                        : Plots.weeklyForecast(
                                location.reportedPeriods().orElseGet(() -> location.historyFor(ahead)), ahead));
    }

    private Plot byStep(SeriesForecast forecast) {
        return Plots.forecast(
                location.historyFor(forecast),
                forecast,
                Math.min(detail.steps(), Plots.stepsBefore(forecast)),
                new Plots.Context(location.repaired(), location.nowcast(), detail.years(), location.capacity()));
    }

    /** Says what a rise is measured against. */
    private String threshold(RiseProbability.Rise rise, SeriesForecast forecast) {
        boolean mean = rise.steps() > 1 && !location.addsUp();
        String value = ReadableNumbers.count(rise.threshold() / (mean ? rise.steps() : 1));
        return "to " + (mean ? "a mean above " : "more than ") + value
                + (forecast.measure() == Measure.RUNNING_TOTAL ? " new " : " ")
                + (rise.steps() == 1
                        ? new Period(forecast.date(0), forecast.frequency()).during()
                        : "in the "
                                + Phrases.count(
                                        rise.steps(), forecast.frequency().unit()) + " to "
                                + Html.day(forecast.date(rise.steps() - 1)));
    }

    /** Days are listed if all of them fit, since a choice among them would fall on any weekday. */
    String values(SeriesForecast forecast) {
        int rows = Math.min(MOST_ROWS, detail.steps() / 8);
        SeriesForecast listed =
                forecast.horizon() <= rows ? forecast : paths.ahead().orElseThrow();
        int stride = (listed.horizon() - 1) / rows + 1;
        return Html.section(
                "Forecast values",
                Html.table(
                        List.of(
                                listed.frequency() == Frequency.WEEKLY ? "Week to" : "Date",
                                "Median",
                                "50% interval",
                                "95% interval"),
                        IntStream.range(0, listed.horizon())
                                .filter(step -> step % stride == 0 || step == listed.horizon() - 1)
                                .mapToObj(step -> List.of(
                                        Html.day(listed.date(step)),
                                        ReadableNumbers.count(listed.quantile(step, 0.5)),
                                        ReadableNumbers.count(listed.quantile(step, 0.25)) + " to "
                                                + ReadableNumbers.count(listed.quantile(step, 0.75)),
                                        ReadableNumbers.interval(listed.distribution(step))))));
    }
}
