package dev.epitide.io.internal.report;

import dev.epitide.core.Comparison;
import dev.epitide.core.Distribution;
import dev.epitide.core.Frequency;
import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.derived.WeeklyTotals;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.Plots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The part of a location's page that compares scenarios, as markup.
 *
 * @param assumptions by scenario
 */
record ScenarioSection(
        LocationContent location, Map<String, String> assumptions, Detail detail, Function<Plot, String> figure) {
    /** An epidemic is not over while its last week is above this share of its highest. */
    private static final double STILL_GOING = 0.1;

    String html() {
        List<Comparison> comparisons = location.comparisons();
        if (comparisons.isEmpty()) {
            return "";
        }
        SeriesForecast baseline = comparisons.get(0).baseline();
        String last = Html.date(baseline.date(baseline.horizon() - 1));
        List<String> headings = new ArrayList<>(List.of(
                "Scenario", "Cases averted", "Share averted", "Highest value ahead", "When", "Peak later by, days"));
        if (!Double.isNaN(location.capacity())) {
            headings.add("Chance of passing " + ReadableNumbers.count(location.capacity()));
        }
        return Html.section(
                "What if we act?",
                Html.list(comparisons.stream()
                                .filter(one -> assumptions.containsKey(one.name()))
                                .map(one -> Html.element("b", one.name())
                                        + Html.escape(". " + assumptions.get(one.name()))))
                        + figure.apply(Plots.scenarios(
                                detail.latest(location.historyFor(baseline)), comparisons, location.capacity()))
                        + Html.table(
                                headings,
                                Stream.concat(
                                        Stream.of(row("No action", Html.UNKNOWN, Html.UNKNOWN, baseline, Html.UNKNOWN)),
                                        comparisons.stream()
                                                .map(one -> row(
                                                        one.name(),
                                                        withInterval(one.casesAverted(), ReadableNumbers::count),
                                                        share(one),
                                                        one.intervention(),
                                                        ReadableNumbers.count(one.peakShiftDays()
                                                                .median())))))
                        + Html.note("Against doing nothing, up to " + last
                                + ", with 95% intervals. The share is of the values that the chart shows, added up. The effect of each measure is an assumption, not an estimate."
                                + (comparisons.stream()
                                                .map(Comparison::intervention)
                                                .anyMatch(ScenarioSection::isStillGoing)
                                        ? " The epidemic is not over by then in every scenario, so some of these cases may only be delayed."
                                        : "")));
    }

    private List<String> row(String name, String averted, String share, SeriesForecast forecast, String shift) {
        Optional<MilestoneDistribution> peak =
                Optional.of(forecast).filter(SeriesForecast::hasPaths).map(MilestoneDistribution::of);
        List<String> cells = new ArrayList<>(List.of(
                name,
                averted,
                share,
                peak.map(own -> withInterval(own.peakSize(), ReadableNumbers::count))
                        .orElse(Html.UNKNOWN),
                peak.map(own -> Html.day(own.peakDate(0.5))).orElse(Html.UNKNOWN),
                shift));
        if (!Double.isNaN(location.capacity())) {
            cells.add(peak.map(own -> Html.chance(own.chanceOfExceeding(location.capacity(), LocalDate.MAX)))
                    .orElse(Html.UNKNOWN));
        }
        return cells;
    }

    private static String withInterval(Distribution values, DoubleFunction<String> text) {
        return text.apply(values.median()) + " (" + text.apply(values.quantile(0.025)) + " to "
                + text.apply(values.quantile(0.975)) + ")";
    }

    /** Paths with the same number share their draw of the parameters. */
    private static String share(Comparison one) {
        List<TimeSeries> without = one.baseline().paths();
        List<TimeSeries> with = one.intervention().paths();
        double[] shares = IntStream.range(0, Math.min(with.size(), without.size()))
                .mapToDouble(i -> 1 - total(with.get(i)) / total(without.get(i)))
                .filter(Double::isFinite)
                .toArray();
        return shares.length == 0 ? Html.UNKNOWN : withInterval(Distribution.ofSamples(shares), Html::percent);
    }

    private static double total(TimeSeries path) {
        return DoubleArrays.sum(path.toNewCounts().values());
    }

    private static boolean isStillGoing(SeriesForecast forecast) {
        TimeSeries median = forecast.median().toNewCounts();
        double[] values = (median.frequency() == Frequency.DAILY ? WeeklyTotals.ofRepaired(median) : median).values();
        return values[values.length - 1] > STILL_GOING * DoubleArrays.max(values);
    }
}
