package dev.epitide.io.internal.chart;

import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.DelayDistribution;
import dev.epitide.surveillance.DelayFit;
import dev.epitide.surveillance.Interval;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Severity;
import dev.epitide.surveillance.Trend;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The charts of one location's alerts, season, trend, delay and severity. */
public final class SurveillancePlots {
    /** The steps of history before the first that was judged. */
    private static final int STEPS_BEFORE_ALERTS = 52;

    private static final int DELAY_TICKS = 8;

    private SurveillancePlots() {}

    private static <T> double[] days(List<T> items, Function<T, LocalDate> date) {
        Plots.requireSome(items);
        return items.stream().map(date).mapToDouble(ChartLayer::day).toArray();
    }

    private static <T> ChartLayer line(
            String label, Style style, double[] at, List<T> items, ToDoubleFunction<T> value) {
        return ChartLayer.line(
                label, style, at, items.stream().mapToDouble(value).toArray());
    }

    private static <T> ChartLayer band(
            String label, Style style, List<T> items, Function<T, LocalDate> date, Function<T, Interval> figures) {
        return new ChartLayer(
                ChartLayer.Kind.FAN,
                label,
                label,
                style,
                items.stream().map(date).mapToDouble(ChartLayer::day).toArray(),
                Stream.<ToDoubleFunction<Interval>>of(Interval::estimate, Interval::lower, Interval::upper)
                        .map(part ->
                                items.stream().map(figures).mapToDouble(part).toArray())
                        .toList(),
                0);
    }

    /** Takes the reports, if they are known, to draw those before the alerts. */
    public static Plot alerts(Optional<TimeSeries> reported, List<Alert> alerts) {
        double[] at = days(alerts, Alert::date);
        return Plot.ofDates(
                "Reports against their upper limit",
                List.of(
                        reported.map(TimeSeries::toIncreases)
                                .map(own -> ChartLayer.line(
                                        "Reported",
                                        Style.OBSERVED,
                                        own.from(own.frequency()
                                                        .plus(alerts.get(0).date(), -STEPS_BEFORE_ALERTS))
                                                .until(alerts.get(alerts.size() - 1)
                                                        .date())))
                                .orElseGet(() -> line("Reported", Style.OBSERVED, at, alerts, Alert::observed)),
                        line("Expected", Style.FORECAST, at, alerts, Alert::expected),
                        line(
                                "Upper limit",
                                Style.GOLD,
                                at,
                                alerts,
                                own -> Double.isFinite(own.upper()) ? own.upper() : Double.NaN),
                        line("Alert", Style.REPAIRED, at, alerts, own -> own.alert() ? own.observed() : Double.NaN)
                                .asRings()));
    }

    public static Plot season(Season season) {
        double[] at = days(season.steps(), Season.Step::date);
        Season.Thresholds limits = season.thresholds();
        double[] whole = {at[0], ChartLayer.day(season.end())};
        return Plot.ofDates(
                "The season against its thresholds",
                List.of(
                        level("Very high", Style.NOWCAST, whole, limits.veryHigh()),
                        level("High", Style.REPAIRED, whole, limits.high()),
                        level("Medium", Style.GOLD, whole, limits.medium()),
                        level("Epidemic threshold", Style.GREEN, whole, limits.epidemic()),
                        line("This season", Style.OBSERVED, at, season.steps(), Season.Step::value)),
                List.of(
                        level("", Style.GOLD, whole, limits.high()),
                        line("", Style.OBSERVED, at, season.steps(), Season.Step::value)));
    }

    private static ChartLayer level(String label, Style style, double[] ends, double value) {
        return ChartLayer.line(label, style, ends, new double[] {value, value});
    }

    public static Plot outlook(List<Season.Outlook> outlook) {
        double[] at = days(outlook, Season.Outlook::date);
        return new Plot(
                "The chance of each threshold being passed by a date",
                new TreeMap<>(),
                true,
                1,
                List.of(
                        line("Onset", Style.GREEN, at, outlook, Season.Outlook::onset),
                        line("Medium", Style.GOLD, at, outlook, Season.Outlook::medium),
                        line("High", Style.REPAIRED, at, outlook, Season.Outlook::high),
                        line("Very high", Style.NOWCAST, at, outlook, Season.Outlook::veryHigh)));
    }

    /** The forecast starts from the last estimate. */
    private static List<ChartLayer> bands(String label, List<Trend> trends, Function<Trend, Interval> figures) {
        ChartLayer past = band(
                label,
                Style.FORECAST,
                trends.stream().filter(own -> !own.forecast()).toList(),
                Trend::date,
                figures);
        List<Trend> ahead = trends.stream().filter(Trend::forecast).toList();
        return ahead.isEmpty()
                ? List.of(past)
                : List.of(
                        past,
                        band("Forecast", Style.NOWCAST, ahead, Trend::date, figures)
                                .joinedTo(past));
    }

    public static Plot reproductionNumber(List<Trend> trends) {
        double[] at = days(trends, Trend::date);
        List<ChartLayer> layers = new ArrayList<>(List.of(ChartLayer.rule("", at[0], at[at.length - 1], 1, 1)));
        layers.addAll(bands("Rt", trends, Trend::rt));
        return Plot.ofDates("Rt by date of infection", layers);
    }

    public static Plot infections(List<Trend> trends) {
        Plots.requireSome(trends);
        return Plot.ofDates("Infections a day that will be reported", bands("Infections", trends, Trend::infections));
    }

    /** Shows the share of the delays that end within so many days, as seen and by each fit. */
    public static Plot delay(DelayFit fit) {
        int longest = (int) Math.ceil(Math.max(
                fit.best().quantile(0.99),
                Math.min(fit.casesByDelay().lastKey(), 2 * fit.best().quantile(0.99))));
        double[] at = DoubleArrays.fill(longest + 1, day -> day);
        List<ChartLayer> layers = new ArrayList<>(List.of(ChartLayer.line(
                "Seen so far",
                Style.OBSERVED,
                at,
                DoubleArrays.fill(
                        at.length,
                        day -> fit.casesByDelay().headMap(day + 1).values().stream()
                                        .mapToDouble(cases -> cases)
                                        .sum()
                                / fit.cases()))));
        for (DelayFit.Candidate candidate : fit.candidates()) {
            double[] chances = candidate.distribution().probabilities();
            layers.add(ChartLayer.line(
                    nameOf(candidate.distribution()),
                    Style.nth(layers.size() - 1),
                    at,
                    DoubleArrays.fill(at.length, day -> DoubleArrays.sum(Arrays.copyOf(chances, day + 1)))));
        }
        SortedMap<Double, String> ticks = new TreeMap<>();
        for (int day = 0; day <= longest; day += longest / DELAY_TICKS + 1) {
            ticks.put((double) day, Phrases.count(day, "day"));
        }
        return new Plot("The share of delays that have ended", ticks, true, 1, layers);
    }

    public static String nameOf(DelayDistribution delay) {
        return delay.family()
                .map(family -> switch (family) {
                    case GAMMA -> "Gamma";
                    case LOG_NORMAL -> "Log-normal";
                    case WEIBULL -> "Weibull";
                })
                .orElse("By day");
    }

    public static Plot severity(List<Severity> severities) {
        double[] at = days(severities, Severity::date);
        List<ChartLayer> layers = List.of(
                line("Uncorrected", Style.NO_ACTION, at, severities, Severity::uncorrected),
                band("Recent", Style.REPAIRED, severities, Severity::date, Severity::recent),
                band("Overall", Style.FORECAST, severities, Severity::date, Severity::overall));
        // The first few cases give wild ratios, which should not squeeze the rest.
        double usual = layers.stream()
                .mapToDouble(layer -> Quantiles.of(layer.rows().get(layer.rows().size() - 1), 0.9))
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        return new Plot("Outcomes over cases", new TreeMap<>(), true, Math.min(1, 1.2 * usual), layers);
    }
}
