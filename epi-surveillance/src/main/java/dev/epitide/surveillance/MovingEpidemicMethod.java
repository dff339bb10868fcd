package dev.epitide.surveillance;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import dev.epitide.surveillance.internal.season.MovingEpidemic;
import dev.epitide.surveillance.internal.season.PastSeason;
import dev.epitide.surveillance.internal.season.SeasonCalendar;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says whether the season has started and how intense it is, by the Moving Epidemic Method (Vega and others 2013) on up to ten past seasons. A season is a
 * year from the time when the series is usually lowest. Days are summed into weeks, and the values go through {@link Reporting}. Immutable.
 *
 * <pre>{@code
 * Season flu = MovingEpidemicMethod.standard().estimate(panel).results().get(0);
 * }</pre>
 *
 * @since 0.3.0
 */
public final class MovingEpidemicMethod {
    private static final int FEWEST_SEASONS = 3;
    private static final int ADVISED_SEASONS = 5;
    private static final int MOST_SEASONS = 10;

    private final List<Exclusion> exclusions;

    private MovingEpidemicMethod(List<Exclusion> exclusions) {
        this.exclusions = exclusions;
    }

    /** Returns the method with the defaults of R's mem. */
    public static MovingEpidemicMethod standard() {
        return new MovingEpidemicMethod(List.of());
    }

    /** Leaves out every past season that has one of some dates. */
    public MovingEpidemicMethod excluding(Exclusion dates) {
        return new MovingEpidemicMethod(
                Stream.concat(exclusions.stream(), Stream.of(dates)).toList());
    }

    /**
     * Gives each location its current season. One that has under three past seasons, or no peak that comes each year, is left out.
     *
     * @throws InputException if all are
     */
    public Analysis<Season> estimate(Panel panel) {
        Panel counts = stepsOf(panel);
        // A dip that comes each year is part of the season, and its thresholds are compared with values as they are
        // published.
        Reporting reporting = Reporting.of(counts.without(Repair.ANNUAL_DIPS));
        Map<String, List<Finding>> jumps = reporting.findings().stream()
                .filter(finding -> finding.kind() == Finding.Kind.BACKLOG)
                .collect(Collectors.groupingBy(Finding::location));
        List<Notice> shared = new ArrayList<>(Exclusion.check(exclusions, counts));
        reporting.notices().stream()
                .filter(notice -> notice.kind() != Kind.BACKLOG && notice.kind() != Kind.SUDDEN_CHANGE)
                .forEach(shared::add);
        return Analysis.ofEach("The season", reporting.repaired(), shared, Execution.serial(), (location, notices) -> {
            // A series that has stopped has the season that it stopped in.
            TimeSeries known = location.target().trimmed();
            TimeSeries series =
                    known.size() > 0 && known.end().isBefore(counts.end().minusMonths(6)) ? known : location.target();
            double[] values = series.values();
            for (Finding jump : jumps.getOrDefault(location.name(), List.of())) {
                values[series.frequency().between(series.start(), jump.end())] = jump.before();
                if (jump.end().equals(series.end())) {
                    notices.accept(Notice.of(
                                    Kind.BACKLOG,
                                    "Its last value, " + NumberText.rounded(jump.before())
                                            + ", may be a backlog of old cases, as a forecast would take it. It was kept. Check the dates of the cases.")
                            .between(jump.start(), jump.end()));
                }
            }
            return List.of(season(location.key(), series.withValues(values), notices));
        });
    }

    /**
     * Fits a forecaster, and gives each location's {@linkplain Season#outlook outlook} up to the end of its season. The notices are those of the forecast.
     *
     * @throws InputException as {@link #estimate} does, or if every season ends with the data
     */
    public Analysis<Season.Outlook> outlook(Panel panel, Forecaster forecaster, Execution execution) {
        Panel counts = stepsOf(panel);
        List<Season> seasons = estimate(panel).results();
        int horizon = seasons.stream()
                .mapToInt(season -> counts.frequency().between(counts.end(), season.end()))
                .max()
                .orElseThrow();
        if (horizon <= 0) {
            throw new InputException(
                    "The season ends with the data, on " + counts.end() + ". Ask again once the next has a value.");
        }
        Model model = forecaster.forHorizon(horizon).fit(counts, execution);
        Forecast forecast =
                counts.inWholeNumbers() ? model.forecast(horizon).inWholeNumbers() : model.forecast(horizon);
        Set<String> known = Set.copyOf(forecast.locations());
        return new Analysis<>(
                seasons.stream()
                        .filter(season -> known.contains(season.location())
                                && season.latest().date().equals(counts.end()))
                        .flatMap(season -> season.outlook(forecast.at(season.location())).stream())
                        .toList(),
                model.notices());
    }

    private static Panel stepsOf(Panel panel) {
        return (panel.frequency() == Frequency.DAILY ? panel.toWeekly() : panel).mapSeries(TimeSeries::toIncreases);
    }

    private Season season(SeriesKey key, TimeSeries series, Consumer<Notice> notices) {
        SeasonCalendar calendar = new SeasonCalendar(series);
        double weeksPerStep =
                SeasonCalendar.stepsPerYear(Frequency.WEEKLY) / SeasonCalendar.stepsPerYear(series.frequency());
        List<double[]> years = pastYears(series, calendar, Exclusion.datesOf(key, exclusions));
        List<PastSeason> past = years.stream()
                .map(values -> PastSeason.of(values, weeksPerStep))
                .filter(PastSeason::isUsable)
                .toList();
        if (years.size() >= FEWEST_SEASONS && !SeasonCalendar.areSeasonal(years)) {
            throw new InputException(
                    Kind.NO_SEASON,
                    "It shows no season: its last " + years.size()
                            + " years have no clear peak in common. To watch it for unusual values, use ",
                    Action.ALERTS,
                    ".");
        }
        if (past.size() < FEWEST_SEASONS) {
            throw new InputException(
                    Kind.TOO_FEW_VALUES,
                    "It has " + Phrases.count(past.size(), "whole season")
                            + " with an epidemic before the current one. Give at least " + FEWEST_SEASONS
                            + ", and better " + ADVISED_SEASONS + ".");
        }
        if (past.size() < ADVISED_SEASONS) {
            notices.accept(Notice.of(
                    Kind.TOO_FEW_VALUES,
                    "Its thresholds rest on " + past.size() + " seasons, and the method is meant for " + ADVISED_SEASONS
                            + " or more."));
        }
        MovingEpidemic limits = MovingEpidemic.of(past, weeksPerStep);
        MovingEpidemic.Errors errors = MovingEpidemic.leavingOneOut(past, weeksPerStep);
        Season.Thresholds thresholds =
                new Season.Thresholds(limits.epidemic(), limits.medium(), limits.high(), limits.veryHigh());
        return new Season(
                key.label(),
                series.date(Math.max(series.size(), calendar.start(1)) - 1),
                thresholds,
                past.size(),
                new Season.Validation(errors.sensitivity(), errors.specificity(), errors.medianLag()),
                steps(series.from(series.date(calendar.start)), thresholds));
    }

    /** Returns the latest seasons that have cases, and values for half the year, as where a disease is reported in winter alone. */
    private static List<double[]> pastYears(TimeSeries series, SeasonCalendar calendar, Predicate<LocalDate> excluded) {
        List<double[]> years = new ArrayList<>();
        for (int back = 1; calendar.start(1 - back) > 0 && years.size() < MOST_SEASONS; back++) {
            int first = calendar.start(-back);
            double[] values =
                    DoubleArrays.fill(calendar.start(1 - back) - first, i -> series.value(series.date(first + i)));
            if (2 * DoubleArrays.observed(values).length >= values.length
                    && DoubleArrays.sum(values) > 0
                    && IntStream.range(0, values.length).noneMatch(i -> excluded.test(series.date(first + i)))) {
                years.add(values);
            }
        }
        return years;
    }

    /** One value above the threshold starts the season. If the next is below it again, that was a false start. */
    private static List<Season.Step> steps(TimeSeries current, Season.Thresholds thresholds) {
        List<Season.Step> steps = new ArrayList<>();
        int run = 0;
        for (int i = 0; i < current.size(); i++) {
            double value = current.value(i);
            if (run < 2 && !Double.isNaN(value)) {
                run = value > thresholds.epidemic() ? run + 1 : 0;
            }
            steps.add(new Season.Step(
                    current.date(i),
                    value,
                    run > 0,
                    Optional.of(value).filter(own -> !own.isNaN()).map(thresholds::intensity)));
        }
        return steps;
    }
}
