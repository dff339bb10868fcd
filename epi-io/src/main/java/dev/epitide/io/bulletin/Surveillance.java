package dev.epitide.io.bulletin;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.Analysis;
import dev.epitide.surveillance.DelayDistribution;
import dev.epitide.surveillance.Season;
import dev.epitide.surveillance.Trend;
import dev.epitide.surveillance.TrendEstimator;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The alerts, seasons and trends of a bulletin. A method that cannot be used on a series, or on any, is named in a notice, and the others go on. */
record Surveillance(List<Alert> alerts, List<Season> seasons, List<Trend> trends, List<Notice> notices) {
    /** The trend is estimated from this much of the past. All of it would take most of a bulletin's time. Its latest values may differ somewhat for that. */
    private static final int TREND_WEEKS = 16;

    /** The mean and the deviation in days, as {@code epi trend} assumes them. */
    private static final String ASSUMED_INTERVAL = "5,3";

    private static final int ADVISED_SEASONS = 5;

    /** The methods also repeat what the reporting layer found, which the model says once. */
    private static final Set<Notice.Kind> OF_ALERTS =
            Set.of(Kind.BACKLOG, Kind.SUDDEN_CHANGE, Kind.MULTIPLE_TESTS, Kind.TOO_FEW_VALUES, Kind.UNUSED_INPUT);

    static Surveillance of(Panel data, BulletinOptions options, Execution execution) {
        List<Notice> notices = new ArrayList<>();
        return new Surveillance(
                alerts(data, options, execution, notices),
                seasons(data, options, notices),
                trends(data, options, execution, notices),
                notices);
    }

    /** An unknown name is a slip in the settings, which no later data will mend. */
    private static <T> Optional<Analysis<T>> attempt(Supplier<Analysis<T>> method) {
        try {
            return Optional.of(method.get());
        } catch (InputException e) {
            if (e.notice().kind() == Kind.UNKNOWN_NAME) {
                throw e;
            }
            return Optional.empty();
        }
    }

    private static List<Alert> alerts(Panel data, BulletinOptions options, Execution execution, List<Notice> notices) {
        int steps = Math.min(
                data.frequency() == Frequency.DAILY ? 7 : 1, data.frequency().between(data.start(), data.end()) + 1);
        Optional<Analysis<Alert>> found = attempt(() -> options.alerts.detect(data, steps, execution));
        found.ifPresentOrElse(
                own -> own.notices().stream()
                        .filter(notice -> OF_ALERTS.contains(notice.kind()))
                        .forEach(notices::add),
                () -> notices.add(Notice.of(
                        Kind.TOO_FEW_VALUES, "No series could be judged for alerts. ", Action.ALERTS, " says why.")));
        return found.map(Analysis::results).orElse(List.of());
    }

    private static List<Season> seasons(Panel data, BulletinOptions options, List<Notice> notices) {
        List<Season> seasons = attempt(() -> options.seasons.estimate(data))
                .map(Analysis::results)
                .orElse(List.of());
        lacking(data, seasons.stream().map(Season::location))
                .ifPresent(keys -> notices.add(Notice.of(
                                Kind.NO_SEASON,
                                "There are no season thresholds for ",
                                seasons.isEmpty() ? "any series" : keys,
                                ". They need three earlier seasons that peak at the same time of year. ",
                                Action.SEASON,
                                " says more.")
                        .concerning(keys)));
        List<SeriesKey> few = seasons.stream()
                .filter(own -> own.pastSeasons() < ADVISED_SEASONS)
                .map(own -> data.at(own.location()).key())
                .toList();
        if (!few.isEmpty()) {
            notices.add(Notice.of(
                            Kind.TOO_FEW_VALUES,
                            "The season thresholds of ",
                            few,
                            " rest on fewer than the " + ADVISED_SEASONS + " seasons that the method is meant for.")
                    .concerning(few));
        }
        return seasons;
    }

    private static List<Trend> trends(Panel data, BulletinOptions options, Execution execution, List<Notice> notices) {
        TrendEstimator estimator =
                options.trend.orElseGet(() -> TrendEstimator.of(DelayDistribution.parse(ASSUMED_INTERVAL)));
        Optional<Analysis<Trend>> found =
                attempt(() -> estimator.estimate(data.from(data.end().minusWeeks(TREND_WEEKS)), execution));
        List<Trend> trends = found.map(Analysis::results).orElse(List.of());
        List<String> known = trends.stream()
                .filter(own -> !own.date().isBefore(data.end()) && !Double.isNaN(own.chanceGrowing()))
                .map(Trend::location)
                .toList();
        lacking(data, known.stream())
                .ifPresent(keys -> notices.add(Notice.of(
                                Kind.TOO_FEW_VALUES,
                                "There is no trend for ",
                                known.isEmpty() ? "any series" : keys,
                                ". That needs daily or weekly counts, with enough recent cases. ",
                                Action.TREND,
                                " says more.")
                        .concerning(keys)));
        if (options.trend.isEmpty() && found.isPresent()) {
            notices.add(Notice.of(
                    Kind.ASSUMPTION,
                    "Rt assumes 5 days from one infection to the next, for every series, and no delay to the report. Give the disease's own with ",
                    Action.INTERVAL.as("Bulletin.withTrend(...)"),
                    "."));
        } else {
            found.stream()
                    .flatMap(own -> own.notices().stream())
                    .filter(notice -> notice.kind() == Kind.ASSUMPTION)
                    .forEach(notices::add);
        }
        return trends;
    }

    private static Optional<List<SeriesKey>> lacking(Panel data, Stream<String> labels) {
        Set<String> known = labels.collect(Collectors.toSet());
        return Optional.of(data.keys().stream()
                        .filter(key -> !known.contains(key.label()))
                        .toList())
                .filter(keys -> !keys.isEmpty());
    }
}
