package dev.epitide.io.internal.report;

import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.chart.Plot;
import dev.epitide.io.internal.chart.SurveillancePlots;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.DelayDistribution;
import dev.epitide.surveillance.DelayFit;
import dev.epitide.surveillance.Interval;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Severity;
import dev.epitide.surveillance.Trend;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of a location's page that answer the questions before a forecast, as markup. */
record SurveillanceSections(
        LocationContent location, SeriesSummary series, Detail detail, Function<Plot, String> figure) {
    private static final String NO_RATIO = "too few cases have had time for their outcome, or the outcomes exceed them";

    String html() {
        SurveillanceResults own = location.surveillance();
        return Stream.of(
                        series.signal().map(this::alerts),
                        own.seasons.stream().findFirst().map(this::season),
                        own.latestTrend().map(this::trend),
                        own.delays.stream().findFirst().map(this::delay),
                        own.latestSeverity().map(this::severity))
                .flatMap(Optional::stream)
                .collect(Collectors.joining());
    }

    static String verdict(SeriesSummary.Signal signal) {
        return !signal.alert().alert()
                ? "No alert"
                : signal.isContinuing()
                        ? "Continuing"
                        : signal.alert().mayBeBacklog() ? "Alert, or a backlog" : "Alert";
    }

    /** Returns the latest intensity, from 0 for the baseline. */
    static int grade(Season season) {
        return season.latest()
                .intensity()
                .map(List.of(Season.Intensity.values())::indexOf)
                .orElse(0);
    }

    /** Turns an exponential growth rate per day into the share by which a week adds. */
    static double weeklyGrowth(double daily) {
        return Math.expm1(7 * daily);
    }

    static String intensity(Season season) {
        return season.latest()
                .intensity()
                .map(own -> own.name().charAt(0)
                        + own.name().substring(1).toLowerCase(Locale.ROOT).replace('_', ' '))
                .orElse("Unknown");
    }

    static String direction(double lowerRt, double upperRt) {
        return Double.isNaN(lowerRt) ? "Unknown" : lowerRt > 1 ? "Growing" : upperRt < 1 ? "Shrinking" : "Unclear";
    }

    static String percent(double share) {
        return Double.isNaN(share) ? "No estimate" : ReadableNumbers.count(100 * share) + "%";
    }

    private static String range(Interval interval, DoubleFunction<String> text, String otherwise) {
        return Double.isNaN(interval.estimate())
                ? otherwise
                : "95%: " + text.apply(interval.lower()) + " to " + text.apply(interval.upper());
    }

    private String alerts(SeriesSummary.Signal signal) {
        Alert leading = signal.alert();
        return Html.section(
                "Is this unusual?",
                Html.cards(
                                Html.card(
                                        Html.date(leading.date()),
                                        signal.isContinuing() ? "Continuing alert" : verdict(signal),
                                        ReadableNumbers.count(leading.observed())
                                                + (location.reported()
                                                                .filter(own -> own.toIncreases()
                                                                                .value(leading.date())
                                                                        != leading.observed())
                                                                .isPresent()
                                                        ? ", with the late reports that are expected"
                                                        : " reported")),
                                Html.card(
                                        "Expected",
                                        ReadableNumbers.count(leading.expected()),
                                        "an alert is above " + ReadableNumbers.count(leading.upper())),
                                Html.card(
                                        "Chance of so unusual a value",
                                        Html.chance(leading.chance()),
                                        "with no outbreak"))
                        + figure.apply(SurveillancePlots.alerts(
                                location.reported(), detail.latest(location.surveillance().alerts)))
                        + Html.note(
                                "Each report is judged from those before it, and an incomplete one by what it is likely to become."
                                        + (signal.isContinuing()
                                                ? " The values have been above this limit for "
                                                        + Phrases.count(
                                                                signal.above(),
                                                                signal.unit().unit())
                                                        + ", and what is expected comes from before that. This may be a long outbreak, a first season in the data, or a change in reporting."
                                                : "")));
    }

    private String season(Season season) {
        List<Season.Outlook> outlook = location.surveillance().outlook;
        return Html.section(
                "Has the season begun?",
                Html.cards(
                                Html.card(
                                        Html.date(season.latest().date()),
                                        season.latest().started() ? "Started" : "Not started",
                                        "the threshold is "
                                                + ReadableNumbers.count(
                                                        season.thresholds().epidemic())),
                                Html.card(
                                        "Intensity",
                                        intensity(season),
                                        "against " + season.pastSeasons() + " past seasons"))
                        + figure.apply(SurveillancePlots.season(season))
                        + (outlook.isEmpty()
                                ? ""
                                : Html.note("The chance that each threshold has been passed by a date:")
                                        + figure.apply(SurveillancePlots.outlook(outlook))));
    }

    private String trend(Trend last) {
        List<Trend> shown = detail.latest(location.surveillance().trends);
        Interval rt = last.rt();
        boolean known = !Double.isNaN(rt.estimate());
        double days = last.doubling().estimate();
        return Html.section(
                "How fast is it growing?",
                Html.cards(
                                Html.card(
                                        "Rt on " + Html.date(last.date()),
                                        known ? ReadableNumbers.count(rt.estimate()) : "No estimate",
                                        range(rt, ReadableNumbers::count, "too few cases")),
                                known
                                        ? Html.card(
                                                "Growth in a week",
                                                Html.change(weeklyGrowth(
                                                        last.growth().estimate())),
                                                range(last.growth(), rate -> Html.change(weeklyGrowth(rate)), ""))
                                        : "",
                                known ? Html.card("Chance it is growing", Html.chance(last.chanceGrowing()), "") : "",
                                rt.lower() > 1 || rt.upper() < 1
                                        ? Html.card(
                                                days > 0 ? "Doubles in" : "Halves in",
                                                ReadableNumbers.count(Math.abs(days)) + " days",
                                                "")
                                        : "")
                        + figure.apply(SurveillancePlots.reproductionNumber(shown))
                        + figure.apply(SurveillancePlots.infections(shown))
                        + Html.note(
                                "By date of infection. These are smoothed estimates, which later reports will revise. Few of the last days' infections have been reported yet."
                                        + (location.forecast().isPresent()
                                                ? " They end with the data; the forecast also allows for a turn."
                                                : "")));
    }

    private String delay(DelayFit fit) {
        return Html.section(
                "How long is the delay?",
                Html.table(
                                List.of(
                                        "Distribution",
                                        "Mean days",
                                        "Standard error",
                                        "Deviation",
                                        "Median",
                                        "95% end within",
                                        "AIC"),
                                fit.candidates().stream().map(candidate -> {
                                    DelayDistribution own = candidate.distribution();
                                    return List.of(
                                            SurveillancePlots.nameOf(own),
                                            own.mean(),
                                            own.meanError(),
                                            own.deviation(),
                                            own.quantile(0.5),
                                            own.quantile(0.95),
                                            candidate.aic());
                                }))
                        + figure.apply(SurveillancePlots.delay(fit))
                        + Html.note("The best fit is first. The plain mean of the " + ReadableNumbers.count(fit.cases())
                                + " delays is " + ReadableNumbers.count(fit.plainMean())
                                + " days, and lacks the long ones that have not ended yet."));
    }

    private String severity(Severity last) {
        return Html.section(
                "How severe is it?",
                Html.cards(
                                Html.card(
                                        "Up to " + Html.date(last.date()),
                                        percent(last.overall().estimate()),
                                        range(last.overall(), SurveillanceSections::percent, NO_RATIO)),
                                Html.card(
                                        "Recently",
                                        percent(last.recent().estimate()),
                                        range(last.recent(), SurveillanceSections::percent, NO_RATIO)),
                                Html.card(
                                        "Uncorrected",
                                        percent(last.uncorrected()),
                                        ReadableNumbers.count(last.outcomes()) + " of "
                                                + ReadableNumbers.count(last.cases())))
                        + figure.apply(SurveillancePlots.severity(detail.latest(location.surveillance().severities)))
                        + Html.note(
                                "Outcomes over the reported cases whose outcome should be known. Cases that are never reported make it too high."));
    }
}
