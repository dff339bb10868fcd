package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.nowcast.CompletedSeries;
import dev.epitide.core.internal.nowcast.DelayModel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.stage.UpperBound;
import dev.epitide.core.internal.text.Phrases;
import java.lang.ref.SoftReference;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * What a panel's latest values will be once the late reports are in. It learns from the panel's {@link Panel#versions()} what
 * share of a value is in at each age, for all locations together and for each. It follows drift in the delays, and allows for
 * revisions downward. The intervals come from its own errors on the earlier versions. Immutable.
 *
 * <pre>{@code
 * SeriesForecast lastWeeks = Nowcast.of(panel).at("Berlin", 4);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Nowcast {
    /** From fewer cases, a reported share of a half is not known to within a fifth of itself. */
    private static final int FEW_CASES = 100;

    private final Panel panel;
    private final double casesSeen;
    private final Map<String, CompletedSeries> byLocation = new LinkedHashMap<>();

    private Nowcast(Panel panel, Vintages publications) {
        this.panel = panel;
        DelayModel model =
                new DelayModel(publications.vintages, panel.frequency().days());
        casesSeen = model.casesSeen();
        int newestAge = panel.frequency().between(panel.end(), publications.freshest);
        boolean whole = panel.inWholeNumbers();
        for (int l = 0; l < publications.units.length; l++) {
            Location location = panel.locations().get(l);
            byLocation.put(
                    location.name(),
                    new CompletedSeries(
                            model,
                            l,
                            reported(location).values(),
                            newestAge,
                            publications.units[l],
                            whole && !location.options.percent()));
        }
    }

    /**
     * Learns from a panel's versions.
     *
     * @throws InputException unless it has two that are at least a step apart
     */
    public static Nowcast of(Panel panel) {
        return learn(panel)
                .orElseThrow(() -> new InputException(
                        Kind.INVALID_INPUT,
                        "The data has no earlier version to learn the delays from. Give versions at least a "
                                + panel.frequency().unit()
                                + " apart in a column as_of or, in a list of cases, name the column of report dates with ",
                        Action.REPORTED,
                        "."));
    }

    /** Learns from a panel's versions, if it has enough. */
    public static Optional<Nowcast> learn(Panel panel) {
        Nowcast known = Objects.requireNonNull(panel.learntNowcast.get()).get();
        if (known != null) {
            return Optional.of(known);
        }
        Optional<Nowcast> learnt = panel.versions()
                .map(versions -> new Vintages(panel, versions))
                .filter(publications -> publications.vintages.size() > 1)
                .map(publications -> new Nowcast(panel, publications));
        learnt.ifPresent(own -> panel.learntNowcast.set(new SoftReference<>(own)));
        return learnt;
    }

    private TimeSeries reported(Location location) {
        return location.target().toIncreases().paddedTo(panel.end());
    }

    CompletedSeries series(String location) {
        return Objects.requireNonNull(byLocation.get(panel.at(location).name()));
    }

    /**
     * Returns what its user should know: that the delays are barely known, if they were learnt from under 100 cases.
     *
     * @since 0.3.0
     */
    public List<Notice> notices() {
        return casesSeen >= FEW_CASES || openSteps() == 0
                ? List.of()
                : List.of(
                        Notice.of(
                                Notice.Kind.TOO_FEW_VALUES,
                                "The reporting delays are barely known, since they were learnt from "
                                        + Phrases.count(Math.round(casesSeen), "case")
                                        + ". The nowcast leans on the counts before, and longer delays than those seen so far would make it too low. Add earlier cases or other places, if their delays are alike."));
    }

    /** Returns the number of last steps among which a value may still change. It is 0 if values have not been revised. */
    public int openSteps() {
        return byLocation.values().stream()
                .mapToInt(CompletedSeries::openSteps)
                .max()
                .orElseThrow();
    }

    /**
     * Returns the share of a location's value that is thought to be in, so many steps before the panel's end. It is above 1 where
     * values are revised down. For a running total it is that of the new count.
     *
     * @throws InputException if there is no such location
     */
    public double completeness(String location, int stepsBack) {
        return series(location).share(stepsBack);
    }

    /**
     * Returns a location's last steps, up to the end of the panel, with joint sample paths. A missing value is guessed from the
     * nearest known one, and a running total holds its level until its next report.
     *
     * @throws InputException if the location is unknown or has no values, or unless the steps are from 1 to the panel's length
     */
    public SeriesForecast at(String location, int steps) {
        int most = Math.min(Forecast.MAX_HORIZON, panel.frequency().between(panel.start(), panel.end()) + 1);
        if (steps < 1 || steps > most) {
            throw new InputException(
                    "The nowcast is of " + Phrases.count(steps, "step") + ". Choose from 1 to " + most + ".");
        }
        Location place = panel.at(location);
        TimeSeries target = place.target();
        TimeSeries reported = reported(place);
        if (reported.observedCount() == 0) {
            throw new InputException(location + " has no values to complete. Choose another location.");
        }
        CompletedSeries series = series(location);
        LocalDate first = panel.frequency().plus(panel.end(), 1L - steps);
        long seed = SeededRandom.seed(0, location);
        double highest = DoubleArrays.max(target.values());

        double limit = DoubleStream.of(
                        place.options.maximum(),
                        series.counts()
                                ? place.population().orElse(Double.POSITIVE_INFINITY)
                                : Double.POSITIVE_INFINITY,
                        Double.POSITIVE_INFINITY)
                .filter(bound -> bound >= highest)
                .min()
                .orElseThrow();
        if (target.measure() != Measure.RUNNING_TOTAL) {
            return SeriesForecast.ofPaths(
                            first,
                            panel.frequency(),
                            target.measure(),
                            () -> series.draws(steps, true, UpperBound.of(limit, highest), seed))
                    .within(limit);
        }
        // A total takes in the revisions of all the open steps before it.
        int drawn = Math.max(steps, series.openSteps());
        LocalDate start = panel.frequency().plus(panel.end(), 1L - drawn);
        return SeriesForecast.ofPaths(
                        start,
                        panel.frequency(),
                        Measure.NEW_COUNTS,
                        () -> series.draws(drawn, false, UpperBound.NONE, seed))
                .toRunningTotal(reported.from(start).openingTotal())
                .from(first)
                .map(total -> Math.min(limit, total));
    }

    /**
     * Returns the last steps of every location at the hub levels. The reference date is that of a forecast, so the horizons run
     * from {@code -steps} to -1. Dates on which a location has no value are left out, unless they follow its last one.
     *
     * @throws InputException unless the steps are from 1 to the panel's length
     */
    public List<Prediction> predictions(int steps) {
        LocalDate reference = panel.frequency().plus(panel.end(), 1);
        List<Prediction> all = new ArrayList<>();
        for (Location location : panel.locations()) {
            if (reported(location).observedCount() == 0) {
                continue;
            }
            TimeSeries known = location.target().trimmed();
            SeriesForecast own = at(location.name(), steps);
            for (int step = 0; step < steps; step++) {
                LocalDate date = own.date(step);
                if (!Double.isNaN(known.value(date)) || date.isAfter(known.end())) {
                    all.add(new Prediction(
                            reference,
                            panel.targetName(),
                            location.name(),
                            step - steps,
                            date,
                            own.distribution(step).atHubLevels()));
                }
            }
        }
        return Collections.unmodifiableList(all);
    }
}
