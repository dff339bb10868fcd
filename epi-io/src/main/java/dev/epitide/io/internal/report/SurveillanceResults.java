package dev.epitide.io.internal.report;

import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.DelayFit;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Severity;
import dev.epitide.surveillance.Trend;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The alerts, seasons, trends, delays and ratios of a report, or of one of its locations. */
public final class SurveillanceResults {
    public List<Alert> alerts = List.of();
    public List<Season> seasons = List.of();
    public List<Season.Outlook> outlook = List.of();
    public List<Trend> trends = List.of();
    public List<DelayFit> delays = List.of();
    public List<Severity> severities = List.of();

    Map<String, SurveillanceResults> byLocation() {
        Map<String, SurveillanceResults> all = new LinkedHashMap<>();
        Function<String, SurveillanceResults> at =
                name -> all.computeIfAbsent(name, absent -> new SurveillanceResults());
        LocationContents.byLocation(alerts, Alert::location).forEach((name, own) -> at.apply(name).alerts = own);
        LocationContents.byLocation(seasons, Season::location).forEach((name, own) -> at.apply(name).seasons = own);
        LocationContents.byLocation(outlook, Season.Outlook::location)
                .forEach((name, own) -> at.apply(name).outlook = own);
        LocationContents.byLocation(trends, Trend::location).forEach((name, own) -> at.apply(name).trends = own);
        LocationContents.byLocation(delays, DelayFit::location).forEach((name, own) -> at.apply(name).delays = own);
        LocationContents.byLocation(severities, Severity::location)
                .forEach((name, own) -> at.apply(name).severities = own);
        return all;
    }

    /** Returns the latest alert that was raised or, if none was, the latest report that was judged. */
    Optional<Alert> leadingAlert() {
        return alerts.stream()
                .filter(own -> !Double.isNaN(own.chance()))
                .max(Comparator.comparing(Alert::alert).thenComparing(Alert::date));
    }

    /** Returns the trend on the last day of the data. */
    Optional<Trend> latestTrend() {
        return trends.stream().filter(own -> !own.forecast()).max(Comparator.comparing(Trend::date));
    }

    Optional<Severity> latestSeverity() {
        return severities.stream().max(Comparator.comparing(Severity::date));
    }
}
