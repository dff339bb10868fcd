package dev.epitide.io.internal.report;

import dev.epitide.core.Distribution;
import dev.epitide.core.Measure;
import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.internal.derived.PeakSoFar;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The part of a location's page about its peak, its end and its capacity, as markup. */
record MilestoneSection(
        LocationContent location, SeriesSummary series, SeriesForecast forecast, Function<Plot, String> figure) {
    private static final double[] PEAK_LEVELS = {0.05, 0.25, 0.5, 0.75, 0.95};

    /** The past in which the gaps between reports are seen. */
    private static final int RECENT_WEEKS = 8;

    String html(MilestoneDistribution peak) {
        Distribution size = peak.peakSize();
        return Html.section(
                "Milestones",
                Html.cards(
                                series.capacity().map(this::capacity).orElse(""),
                                peakSoFar(),
                                Html.card(
                                        "Highest value ahead",
                                        ReadableNumbers.count(size.median()),
                                        "95%: " + ReadableNumbers.interval(size)),
                                Html.card(
                                        "When it comes",
                                        Html.date(peak.peakDate(0.5)),
                                        "95%: " + Html.date(peak.peakDate(0.025)) + " to "
                                                + Html.date(peak.peakDate(0.975))),
                                end().map(date -> Html.card(
                                                "Below one case from",
                                                Html.date(date),
                                                "in most paths, to the forecast's end"))
                                        .orElse(""))
                        + (forecast.horizon() > 1
                                ? figure.apply(Plots.peakDates(forecast, peak.peakDateChances()))
                                : "")
                        + Html.table(
                                Stream.concat(
                                                Stream.of("With a chance of"),
                                                Arrays.stream(PEAK_LEVELS).mapToObj(level -> Html.percent(1 - level)))
                                        .toList(),
                                Stream.of(Stream.concat(
                                                Stream.of("the highest value ahead is at least"),
                                                Arrays.stream(size.quantiles(PEAK_LEVELS))
                                                        .mapToObj(ReadableNumbers::count))
                                        .toList()))
                        + Html.note(
                                "Within the forecast period. A highest value at its start means a falling curve, and at its end one that is still rising."
                                        + (location.hasDailyCounts()
                                                ? " These are single days' reports, so the weekday counts too."
                                                : "")
                                        + (forecast.measure() == Measure.RUNNING_TOTAL
                                                ? " The peak and the end are those of new cases."
                                                : "")));
    }

    private String by() {
        return "by " + Html.date(forecast.date(forecast.horizon() - 1));
    }

    private String capacity(SeriesSummary.Capacity own) {
        String limit = own.text();
        return own.isExceeded()
                ? Html.card(
                        "Already over its capacity of " + limit,
                        ReadableNumbers.count(own.current()),
                        Html.chance(own.chance()) + " chance of a further value above it " + by())
                : Html.card("Chance of passing " + limit, Html.chance(own.chance()), by());
    }

    private String peakSoFar() {
        return location.reported()
                .flatMap(reported -> location.repaired().flatMap(repaired -> PeakSoFar.of(reported, repaired)))
                .filter(own -> own.value() > 0)
                .map(own -> Html.card(
                        "Highest so far in this wave",
                        ReadableNumbers.count(own.value()),
                        Html.date(own.date()) + "; " + Html.chance(own.chanceOfHigher(forecast))
                                + " chance of a higher value " + by()))
                .orElse("");
    }

    /** Only counts have an end, and one that lies behind is no news. Small daily ones are often zero for a few days, so theirs must last a week. */
    private Optional<LocalDate> end() {
        if (!location.counts()
                || (forecast.measure() != Measure.RUNNING_TOTAL
                        && forecast.quantile(forecast.horizon() - 1, 0.5) >= 1)) {
            return Optional.empty();
        }
        return location.reported()
                .map(own -> own.from(forecast.date(0).minusWeeks(RECENT_WEEKS)))
                .filter(own -> own.size() > 0 && own.frequency() == forecast.frequency())
                .flatMap(own -> MilestoneDistribution.of(own, forecast).endDate(0.5))
                .filter(date -> !date.isBefore(forecast.date(0)))
                .filter(date ->
                        !location.hasDailyCounts() || !date.plusWeeks(1).isAfter(forecast.date(forecast.horizon())));
    }
}
