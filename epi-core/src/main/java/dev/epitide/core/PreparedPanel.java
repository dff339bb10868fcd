package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.paths.KeyCorrelation;
import dev.epitide.core.internal.paths.StepCorrelation;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Finding;
import dev.epitide.core.reporting.Repair;
import java.time.DayOfWeek;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A panel as a method should see it, and the start of a {@link PooledModel}. Each target has been through {@link Reporting},
 * is cut to its known values and has no negative ones. A running total has become new counts, and a month's count that of 30
 * days. Locations that cannot be used are left out, each with a warning that the model will give. Immutable.
 *
 * @since 0.2.0
 */
public final class PreparedPanel {

    private final Panel panel;
    private final List<Location> locations;
    private final ForecastOrigins origins;

    private PreparedPanel(Panel panel, List<Location> locations, ForecastOrigins origins) {
        this.panel = panel;
        this.locations = locations;
        this.origins = origins;
    }

    /**
     * Prepares a panel.
     *
     * @param provenance what the model will say of its source, usually {@code Provenance.of(forecaster, panel)}; a method that
     *     corrects values before it fits them records the panel it was given
     * @throws InputException if no location can be used, or the provenance is of data with another calendar or end
     */
    public static PreparedPanel of(Provenance provenance, Panel panel) {
        return of(provenance, panel, false, false);
    }

    /**
     * Prepares the panel of {@link Forecaster#fitNested}. Its values are taken as they are, and forecasts are left in their terms.
     *
     * @throws InputException as {@link #of} does
     */
    public static PreparedPanel ofNested(Provenance provenance, Panel panel) {
        return ofNested(provenance, panel, false);
    }

    static PreparedPanel ofNested(Provenance provenance, Panel panel, boolean keepsTotals) {
        List<PreparedLocation> all = panel.locations().stream()
                .map(location -> PreparedLocation.nested(location, panel.end(), keepsTotals))
                .toList();
        return assemble(provenance, panel, all, List.of(), GivenData.NONE, true);
    }

    private static void requireSameDates(Provenance provenance, Panel panel) {
        if (provenance.frequency() != panel.frequency() || !provenance.dataEnd().equals(panel.end())) {
            throw new InputException("The provenance is of data that ends on the "
                    + provenance.frequency().unit() + " of " + provenance.dataEnd() + ", and the panel on the "
                    + panel.frequency().unit() + " of " + panel.end()
                    + ". Correct a panel's values alone, since forecasts are dated from its end.");
        }
    }

    /**
     * Prepares a panel for a method with its own needs.
     *
     * @param keepsTotals whether it takes a running total as it is
     * @param several whether it reads a location's series together, so that an event cannot be taken out of one alone
     * @param skipped the repairs that do not suit it
     */
    static PreparedPanel of(
            Provenance provenance, Panel whole, boolean keepsTotals, boolean several, Repair... skipped) {
        GivenData given = new GivenData(whole.locations());
        Panel panel = given.withoutSums(skipped.length == 0 ? whole : whole.without(skipped));
        Reporting reporting = Reporting.of(
                several
                        ? panel.mapLocations(location -> location.series().size() == 1
                                ? location
                                : location.withOptions(own -> own.without(Repair.ONE_OFF_EVENTS)))
                        : panel);
        List<PreparedLocation> all = reporting.locations.stream()
                .map(location -> PreparedLocation.of(location, panel.end(), keepsTotals))
                .toList();
        // Related series are repaired only if the targets are.
        Panel stated = panel.related()
                .filter(related -> !panel.locations().get(0).options.repairs())
                .map(related -> panel.withRelated(related.asReported()))
                .orElse(panel);
        return assemble(provenance, stated, all, reporting.findings(), given, false)
                .withNotices(reporting.nowcast().map(Nowcast::notices).orElse(List.of()));
    }

    private static PreparedPanel assemble(
            Provenance provenance,
            Panel panel,
            List<PreparedLocation> all,
            List<Finding> findings,
            GivenData given,
            boolean nested) {
        requireSameDates(provenance, panel);
        Map<String, Notice> problems = new LinkedHashMap<>();
        all.forEach(own -> own.problem(panel.end(), nested)
                .ifPresent(problem -> problems.put(own.location().name(), problem)));
        List<Notice> notices = FindingNotices.of(
                findings.stream()
                        .filter(finding -> !problems.containsKey(finding.location()))
                        .toList(),
                panel);
        return new PreparedPanel(
                        panel,
                        all.stream().map(PreparedLocation::location).toList(),
                        new ForecastOrigins(
                                provenance,
                                all.stream().map(PreparedLocation::origin).toList(),
                                notices,
                                findings,
                                given,
                                KeyCorrelation.TYPICAL))
                .withNotices(given.notices(provenance))
                .leavingOut(problems);
    }

    /**
     * Puts the leads and the sources through {@link Reporting} too, each with its own calendar, versions and nowcast. A method that
     * takes its covariates for exact, as a compartmental model does, leaves this out.
     *
     * @since 0.3.0
     */
    public PreparedPanel withRepairedLinks() {
        return new PreparedPanel(panel, new RepairedLinks(panel).applyTo(locations), origins);
    }

    /** Returns the locations that can be used, in the panel's order. */
    public List<Location> locations() {
        return locations;
    }

    /** Returns the {@link #locations()} with the related series, for the {@link Forecaster#fitNested} of a model within this one. */
    public Panel toPanel() {
        Panel own = Panel.of(locations);
        return panel.related().map(own::withRelated).orElse(own);
    }

    /** Returns what the reporting layer found, which the model will give too. */
    public List<Finding> findings() {
        return origins.findings();
    }

    /**
     * Returns the panel's related series on its own calendar, prepared as its targets are.
     *
     * @throws InputException if they cannot be put on it
     */
    public List<TimeSeries> related() {
        Panel related = panel.related().orElse(null);
        if (related == null) {
            return List.of();
        }
        if (related.frequency() == Frequency.WEEKLY && panel.frequency() == Frequency.DAILY) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "The related series are weekly and the data is daily. Sum the data into weeks with ",
                    Action.WEEKLY,
                    ", or give daily related series.");
        }
        if ((related.frequency() == Frequency.MONTHLY) != (panel.frequency() == Frequency.MONTHLY)) {
            throw new InputException(
                    "The related series have a value a " + related.frequency().unit() + ", and the data a value a "
                            + panel.frequency().unit() + ". Give both by month, or neither.");
        }

        return related.locations().stream()
                .map(location -> location.mapSeries(TimeSeries::toIncreases))
                .map(location ->
                        panel.frequency() == Frequency.WEEKLY ? location.toWeekly(DayOfWeek.SATURDAY) : location)
                .map(location -> PreparedLocation.of(
                                new RepairedLocation(
                                        CompletedTarget.of(
                                                location, location.target().end(), Optional.empty()),
                                        location.target().end(),
                                        false),
                                panel.end(),
                                false)
                        .location()
                        .target())
                .filter(series -> series.size() > 1)
                .toList();
    }

    /**
     * Leaves out the locations with fewer known values than a method needs.
     *
     * @throws InputException if none remain
     */
    public PreparedPanel requiring(int values) {
        Map<String, Notice> problems = new LinkedHashMap<>();
        locations.stream()
                .filter(location -> location.target().observedCount() < values)
                .forEach(location -> problems.put(
                        location.name(),
                        Notice.of(
                                Kind.TOO_FEW_VALUES,
                                Phrases.tooShort(location.target().observedCount(), values))));
        return leavingOut(problems);
    }

    /**
     * Leaves out locations.
     *
     * @param problems by location, sentences that name the cause and the remedy
     * @throws InputException if none remain
     */
    public PreparedPanel without(Map<String, String> problems) {
        Map<String, Notice> notices = new LinkedHashMap<>();
        problems.forEach((location, problem) -> notices.put(location, Notice.of(Kind.INVALID_INPUT, problem)));
        return leavingOut(notices);
    }

    PreparedPanel leavingOut(Map<String, Notice> problems) {
        return new PreparedPanel(
                panel,
                locations.stream()
                        .filter(location -> !problems.containsKey(location.name()))
                        .toList(),
                origins.without(problems));
    }

    /** Adds things that the model's user should know. */
    public PreparedPanel withNotices(List<Notice> notices) {
        return notices.isEmpty() ? this : new PreparedPanel(panel, locations, origins.withNotices(notices));
    }

    /** Adds them as text alone; see {@link #withNotices}. */
    public PreparedPanel withWarnings(List<String> warnings) {
        return withNotices(Notice.ofMessages(warnings));
    }

    /**
     * Hands over the medians that the model gave at earlier origins, by location, each dated from its first step ahead and in the
     * units of the prepared target. Their errors decide how its paths move together across steps and locations. Some locations are
     * enough. Without any, typical correlations are used.
     */
    public PreparedPanel withPastForecasts(Map<String, List<TimeSeries>> medians) {
        List<KeyCorrelation.Errors> errors = PastErrors.sampled(
                locations.stream()
                        .filter(location -> medians.containsKey(location.name()))
                        .toList(),
                location -> medians.getOrDefault(location.name(), List.of()));
        StepCorrelation steps = StepCorrelation.fit(
                errors.stream().flatMap(own -> own.byOrigin().values().stream()).toList());
        return new PreparedPanel(panel, locations, origins.correlated(location -> steps, KeyCorrelation.fit(errors)));
    }

    /** Does the same for one fit at each location. A location's steps learn from its own errors alone, so that its totals depend on no other. */
    PreparedPanel withFits(Map<String, ? extends LocationFit> fits) {
        Function<Location, LocationFit> fit = location -> Objects.requireNonNull(fits.get(location.name()));
        Map<String, StepCorrelation> steps = locations.stream()
                .collect(Collectors.toMap(
                        Location::name,
                        location -> StepCorrelation.fit(List.copyOf(PastErrors.of(
                                        location.target(), fit.apply(location).pastForecasts())
                                .values()))));
        KeyCorrelation shared = locations.size() == 1
                ? KeyCorrelation.TYPICAL
                : KeyCorrelation.fit(PastErrors.sampled(
                        locations, location -> PastErrors.forecastsOf(fit.apply(location), location.target())));
        return new PreparedPanel(
                panel, locations, origins.correlated(name -> Objects.requireNonNull(steps.get(name)), shared));
    }

    PreparedPanel after(UpdatedData update, ForecastOrigins earlier) {
        return new PreparedPanel(panel, locations, origins.after(update).correlatedAs(earlier));
    }

    ForecastOrigins origins() {
        return origins;
    }
}
