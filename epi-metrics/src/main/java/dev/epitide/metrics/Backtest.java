package dev.epitide.metrics;

import dev.epitide.core.Execution;
import dev.epitide.core.Flat;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.Reporting;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.RollingOrigins;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Replays forecasts from past origins. Each model is fitted afresh in every round, to the data before the reference date
 * and, if the panel has {@link Panel#versions()}, as it had been published by then. Immutable.
 *
 * <pre>{@code
 * Leaderboard board = Backtest.of(panel, 4).run(Forecasters.named("rpp"), Forecasters.named("auto"));
 * }</pre>
 *
 * @since 0.1.0
 */
public final class Backtest {
    private static final int DEFAULT_ORIGINS = 10;
    private static final int FEWEST_STEPS = 3;

    private final Panel panel;
    private final int horizon;
    private final int origins;
    private final int spacing;
    private final List<Round> given;
    private final int nowcastSteps;

    private final boolean keepsForecasts;

    /** The locations that are scored; all, if there are none. */
    private final List<String> shown;

    private Backtest(
            Panel panel,
            int horizon,
            int origins,
            int spacing,
            List<Round> given,
            int nowcastSteps,
            boolean keepsForecasts,
            List<String> shown) {
        this.shown = shown;
        this.keepsForecasts = keepsForecasts;
        this.nowcastSteps = nowcastSteps;
        this.panel = panel;
        this.horizon = horizon;
        this.origins = origins;
        this.spacing = spacing;
        this.given = given;
    }

    /** Returns a backtest of up to 10 origins, a week apart, the last of which can be scored at every step. */
    public static Backtest of(Panel panel, int horizon) {
        Forecast.requireHorizon(horizon);
        return new Backtest(
                panel,
                horizon,
                DEFAULT_ORIGINS,
                Steps.perWeek(panel.frequency().days()),
                List.of(),
                0,
                false,
                List.of());
    }

    /** Sets the most rolling origins. */
    public Backtest withOrigins(int count) {
        return new Backtest(
                panel,
                horizon,
                positive("number of origins", count),
                spacing,
                List.of(),
                nowcastSteps,
                keepsForecasts,
                shown);
    }

    /** Sets the steps between rolling origins. */
    public Backtest withSpacing(int steps) {
        return new Backtest(
                panel, horizon, origins, positive("spacing", steps), List.of(), nowcastSteps, keepsForecasts, shown);
    }

    /**
     * Also scores the horizons from {@code -steps} to -1 in each round. Every model enters the round's {@link Nowcast}, and
     * {@code flat} the values as they were reported.
     *
     * @throws InputException if the panel has no versions
     */
    public Backtest withNowcast(int steps) {
        if (panel.versions().isEmpty()) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "The data has no versions, so there is nothing to nowcast. Give them in a column as_of or, in a list of cases, with ",
                    Action.REPORTED,
                    ".");
        }
        return new Backtest(
                panel,
                horizon,
                origins,
                spacing,
                given,
                positive("number of steps to nowcast", steps),
                keepsForecasts,
                shown);
    }

    /** Keeps every round's forecast with its paths, for {@link Leaderboard#forecasts}. They can hold the fitted models in memory. */
    public Backtest keepingForecasts() {
        return new Backtest(panel, horizon, origins, spacing, given, nowcastSteps, true, shown);
    }

    /**
     * Keeps and scores the forecasts of some locations alone; see {@link Forecast#only}. The models still learn from all.
     *
     * @throws InputException if one is unknown
     * @since 0.3.0
     */
    public Backtest only(List<String> locations) {
        return new Backtest(
                panel,
                horizon,
                origins,
                spacing,
                given,
                nowcastSteps,
                keepsForecasts,
                SeriesKey.select(panel.keys(), locations).stream()
                        .map(SeriesKey::label)
                        .toList());
    }

    private boolean isShown(String location) {
        return shown.isEmpty() || shown.contains(location);
    }

    private static int positive(String what, int value) {
        if (value < 1) {
            throw new InputException("The " + what + " is " + value + ". Give 1 or more.");
        }
        return value;
    }

    /** Replaces the rolling origins with a contest's rounds. */
    public Backtest withRounds(List<Round> rounds) {
        if (rounds.isEmpty()
                || rounds.stream().map(Round::referenceDate).distinct().count() < rounds.size()) {
            throw new InputException(
                    "The rounds are empty or repeat a reference date. Give at least one, each with its own date.");
        }
        // A date off the calendar is refused now, and not in the middle of a run.
        rounds.forEach(round -> panel.before(round.referenceDate()));
        return new Backtest(panel, horizon, origins, spacing, List.copyOf(rounds), nowcastSteps, keepsForecasts, shown);
    }

    /**
     * Returns the rounds. A rolling origin on versioned data uses the first version that reached it.
     *
     * @throws InputException if the data is too short for any
     */
    public List<Round> rounds() {
        if (!given.isEmpty()) {
            return given;
        }
        Frequency frequency = panel.frequency();
        NavigableMap<Integer, Round> possible = new TreeMap<>();
        int length = frequency.between(panel.start(), panel.end()) + 1;
        panel.versions()
                .ifPresentOrElse(
                        versions -> versions.publicationDates().forEach(date -> {
                            LocalDate next = frequency.plus(versions.asOf(date).end(), 1);
                            int origin = frequency.between(panel.start(), next);
                            if (possible.isEmpty() || origin > possible.lastKey()) {
                                possible.put(origin, new Round(next, date));
                            }
                        }),
                        () -> IntStream.range(0, length)
                                .forEach(origin -> possible.put(
                                        origin,
                                        new Round(
                                                frequency.plus(panel.start(), origin),
                                                frequency.plus(panel.start(), origin - 1L)))));
        List<Round> chosen = new RollingOrigins(length - horizon, FEWEST_STEPS, spacing, origins)
                .where(possible::containsKey)
                .sorted()
                .mapToObj(possible::get)
                .toList();
        if (chosen.isEmpty()) {
            throw new InputException(
                    "The data (" + panel + ") is too short to hold out " + Phrases.count(horizon, frequency.unit())
                            + ". Shorten the horizon, or give more data or older versions.");
        }
        return chosen;
    }

    /** Returns all that a model may see in a round. */
    public Panel dataFor(Round round) {
        LocalDate last = panel.frequency().plus(round.referenceDate(), -1);
        Panel known = panel.versions()
                .map(versions -> versions.asOf(round.asOf()))
                .orElseGet(() -> panel.mapLocations(
                                location -> withLinksAsLate(location, Collections.min(List.of(last, round.asOf()))))
                        .until(round.asOf()));
        Panel cut = known.only(known.locations().stream()
                        .map(Location::name)
                        .filter(name -> panel.find(name).isPresent())
                        .toArray(String[]::new))
                .before(round.referenceDate());
        return panel.related()
                .map(related -> cut.withRelated(related.until(round.asOf())))
                .orElse(cut);
    }

    /** Without versions, a covariate or a source is taken to have always been as far behind its target as it is at the end. */
    private static Location withLinksAsLate(Location location, LocalDate date) {
        UnaryOperator<TimeSeries> cut = series -> series.until(series.frequency()
                .plus(
                        date,
                        -Math.max(
                                0,
                                series.frequency()
                                        .between(
                                                series.trimmed().end(),
                                                location.target().trimmed().end()))));
        Location late = location.source()
                .map(source -> location.following(source.getKey(), cut.apply(source.getValue())))
                .orElse(location);
        for (Map.Entry<String, TimeSeries> named : location.covariates().entrySet()) {
            late = late.withCovariate(named.getKey(), cut.apply(named.getValue()));
        }
        return late;
    }

    /** Runs on the calling thread; see {@link #run(List, Execution)}. */
    public Leaderboard run(Forecaster... forecasters) {
        return run(List.of(forecasters), Execution.serial());
    }

    /**
     * Runs the forecasters, and {@code flat} if it is not among them. A round in which a model cannot be fitted is left
     * out for that model and named in {@link Leaderboard#warnings()}. If no outcome is known yet, the leaderboard has predictions and no standings.
     *
     * @throws InputException if two forecasters share a name, or if one fails in every round
     */
    public Leaderboard run(List<? extends Forecaster> forecasters, Execution execution) {
        record Outcome(List<Prediction> predictions, List<Forecast> kept, Optional<Notice> problem) {}
        List<Forecaster> all = withFlat(forecasters);
        List<Round> rounds = rounds();
        // The models of a round get the same panel, and with it its nowcast. The last one lets it go.
        Map<Round, Panel> open = new ConcurrentHashMap<>();
        List<Outcome> outcomes = execution.map("Backtesting", rounds.size() * all.size(), i -> {
            try {
                Round round = rounds.get(i / all.size());
                Panel data = open.computeIfAbsent(round, this::dataFor);
                if ((i + 1) % all.size() == 0) {
                    open.remove(round);
                }
                Model model = all.get(i % all.size()).forHorizon(horizon).fit(data, execution.quiet());
                Forecast forecast = model.forecast(horizon, execution.quiet());
                List<String> wanted =
                        forecast.locations().stream().filter(this::isShown).toList();
                return new Outcome(
                        forecast.predictions(),
                        keepsForecasts && !wanted.isEmpty()
                                ? List.of(shown.isEmpty() ? forecast : forecast.only(wanted))
                                : List.of(),
                        forecast.locations().size() < data.locations().size()
                                ? model.notices().stream()
                                        .filter(notice -> notice.kind() == Kind.LEFT_OUT)
                                        .findFirst()
                                : Optional.empty());
            } catch (InputException e) {
                return new Outcome(List.of(), List.of(), Optional.of(e.notice()));
            }
        });
        Map<String, List<Prediction>> entries = new LinkedHashMap<>();
        Map<String, List<Forecast>> kept = new HashMap<>();
        List<Notice> warnings = new ArrayList<>(Reporting.of(panel).notices());
        NowcastEntries nowcasts =
                new NowcastEntries(nowcastSteps, nowcastSteps == 0 ? List.of() : rounds, this::dataFor);
        nowcasts.warning().ifPresent(warnings::add);
        if (panel.versions().isEmpty()
                && panel.locations().stream()
                        .anyMatch(location -> !location.known().isEmpty())) {
            warnings.add(
                    Notice.of(
                            Kind.HINDSIGHT,
                            "Each round sees the final values of what is known ahead. If those were forecasts at the time, give their versions in a column as_of."));
        }
        for (int m = 0; m < all.size(); m++) {
            List<Prediction> predictions = new ArrayList<>();
            List<Notice> problems = new ArrayList<>();
            for (int r = 0; r < rounds.size(); r++) {
                Outcome outcome = outcomes.get(r * all.size() + m);
                LocalDate date = rounds.get(r).referenceDate();
                predictions.addAll(outcome.predictions());
                kept.computeIfAbsent(all.get(m).name(), model -> new ArrayList<>())
                        .addAll(outcome.kept());
                outcome.problem()
                        .ifPresent(problem ->
                                problems.add(problem.from(date.toString()).between(date, date)));
            }
            String name = all.get(m).name();
            if (!all.get(m).readsCovariates()
                    && m < forecasters.size()
                    && panel.locations().stream()
                            .anyMatch(location -> !location.covariates().isEmpty())) {
                warnings.add(Notice.of(Kind.UNUSED_INPUT, name + " does not use covariates."));
            }
            if (!all.get(m).readsSource()
                    && m < forecasters.size()
                    && panel.locations().stream()
                            .anyMatch(location -> location.source().isPresent())) {
                warnings.add(Notice.of(Kind.UNUSED_INPUT, name + " does not follow a source."));
            }
            if (predictions.isEmpty()) {
                throw new InputException(
                        Kind.FAILED_ROUNDS,
                        name + " failed in every round. In the last, ",
                        problems.get(problems.size() - 1));
            }
            if (!problems.isEmpty()) {
                warnings.add(Notice.of(
                        Kind.FAILED_ROUNDS,
                        name + " is incomplete in " + problems.size() + " of " + rounds.size()
                                + " rounds. In the first, ",
                        problems.get(0)));
            }
            predictions.addAll(name.equals("flat") ? nowcasts.asReported : nowcasts.completed);
            predictions.removeIf(prediction -> !isShown(prediction.location()));
            entries.put(name, predictions);
        }
        return Leaderboard.ofBacktest(entries, panel, warnings, kept);
    }

    private static List<Forecaster> withFlat(List<? extends Forecaster> forecasters) {
        List<Forecaster> all = new ArrayList<>(forecasters);
        if (all.stream().noneMatch(forecaster -> forecaster.name().equals("flat"))) {
            all.add(Flat.defaults());
        }
        if (all.stream().map(Forecaster::name).distinct().count() < all.size()) {
            throw new InputException("Two of the forecasters share a name. Run each model once.");
        }
        return all;
    }
}
