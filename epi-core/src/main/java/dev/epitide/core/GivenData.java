package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.stage.Reconciliation;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Repair;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The locations that a model was given, before any repair. It keeps them for its hierarchy, and to join them with newer data.
 *
 * @param absent the locations that the last update lacked, or whose series or covariates it lacked, with all their values. A later update may continue them.
 */
record GivenData(List<Location> locations, Hierarchy hierarchy, List<Location> absent) {
    /** That of a model within another, or from a file that has none. */
    static final GivenData NONE = new GivenData(List.of());

    GivenData(List<Location> locations) {
        this(locations, Hierarchy.among(locations), List.of());
    }

    /** Leaves out the parents that are mere sums of their parts. */
    Panel withoutSums(Panel panel) {
        return hierarchy.parts().isEmpty()
                ? panel
                : panel.only(Reconciliation.forward(
                                panel.keys().stream().map(SeriesKey::label).toList(),
                                name -> hierarchy.followsFromItsParts(panel.at(name)))
                        .toArray(String[]::new));
    }

    /** Returns what is amiss with the hierarchy, and whether covariates or a source go unused. */
    List<Notice> notices(Provenance provenance) {
        List<String> leads = Links.names(locations, Links::covariates);
        List<String> sources = Links.names(locations, Links::source);
        List<Notice> notices = new ArrayList<>(
                Stream.concat(Totals.notices(locations), hierarchy.notices()).toList());
        notices.addAll(KnownAheadNotices.of(locations));
        if (!leads.isEmpty() && !provenance.method(Forecaster::readsCovariates)) {
            notices.add(Notice.of(
                    Kind.UNUSED_INPUT,
                    provenance.model() + " does not use covariates, so it left aside " + Phrases.list(leads)
                            + ". The model auto uses them."));
        }
        if (!sources.isEmpty() && !provenance.method(Forecaster::readsSource)) {
            notices.add(Notice.of(
                    Kind.UNUSED_INPUT,
                    provenance.model() + " does not follow a source, so it left aside " + Phrases.list(sources)
                            + ". The model auto does."));
        }
        return notices;
    }

    /** Returns the same with other histories set aside. */
    GivenData withAbsent(List<Location> others) {
        return new GivenData(locations, hierarchy, others);
    }

    /** Adds the entries to a model's snapshot. */
    Snapshot addTo(Snapshot model) {
        // Most locations share their holidays, so each calendar is saved once.
        List<Holidays> calendars = Stream.concat(locations.stream(), absent.stream())
                .flatMap(location -> location.holidays().stream())
                .distinct()
                .toList();
        Snapshot own = model.with("data", snapshot(locations, calendars))
                .with("calendars", calendars.stream().map(Holidays::snapshot).toList());
        return absent.isEmpty() ? own : own.with("absentData", snapshot(absent, calendars));
    }

    private static List<Snapshot> snapshot(List<Location> locations, List<Holidays> calendars) {
        return locations.stream()
                .map(location -> Snapshot.empty()
                        .with("location", location.name())
                        .with("key", location.key().snapshot())
                        .with("target", location.targetName())
                        .with("series", snapshot(location.series()))
                        .with("covariates", snapshot(location.covariates()))
                        .with("source", snapshot(location.links.source()))
                        .with("known", snapshot(location.known()))
                        .with(
                                "calendar",
                                location.holidays().map(calendars::indexOf).orElse(-1))
                        .with("totals", Snapshot.ofTexts(location.links.totals()))
                        .with("population", location.population().orElse(Double.NaN))
                        .withTexts("parts", location.parts.names())
                        .with("summed", Boolean.toString(location.parts.summed()))
                        .with("repairs", Boolean.toString(location.options.repairs()))
                        .withTexts(
                                "skipped",
                                location.options.skipped().stream()
                                        .map(Repair::name)
                                        .sorted()
                                        .toList())
                        .with("percent", Boolean.toString(location.options.percent()))
                        .with("maximum", location.options.maximum()))
                .toList();
    }

    private static List<Snapshot> snapshot(Map<String, TimeSeries> all) {
        return all.entrySet().stream()
                .map(named -> Snapshot.empty().with("name", named.getKey()).with("series", named.getValue()))
                .toList();
    }

    /** Reads the entries of a model's snapshot. Format 1 has none. */
    static GivenData restore(Snapshot model) {
        return new GivenData(locations(model, "data")).withAbsent(locations(model, "absentData"));
    }

    private static List<Location> locations(Snapshot model, String key) {
        List<Holidays> calendars =
                children(model, "calendars").stream().map(Holidays::restore).toList();
        return children(model, key).stream()
                .map(saved -> location(saved, calendars))
                .toList();
    }

    /** An entry that an earlier format lacks is empty. */
    private static List<Snapshot> children(Snapshot saved, String key) {
        return saved.keys().contains(key) ? saved.children(key) : List.of();
    }

    private static Location location(Snapshot saved, List<Holidays> calendars) {
        List<Snapshot> series = saved.children("series");
        Location location = Location.of(
                saved.text("location"),
                series.get(0).text("name"),
                series.get(0).series("series"));
        for (Snapshot named : series.subList(1, series.size())) {
            location = location.withSeries(named.text("name"), named.series("series"));
        }
        for (Snapshot named : saved.children("covariates")) {
            location = location.withCovariate(named.text("name"), named.series("series"));
        }
        for (Snapshot named : children(saved, "source")) {
            location = location.following(named.text("name"), named.series("series"));
        }
        for (Snapshot named : children(saved, "known")) {
            location = location.withKnown(named.text("name"), named.series("series"));
        }
        if (saved.keys().contains("calendar")) {
            int calendar = saved.integer("calendar");
            location = location.withLinks(location.links
                    .withHolidays(calendar < 0 ? Optional.empty() : Optional.of(calendars.get(calendar)))
                    .withTotals(saved.child("totals").toTexts()));
        }
        return (Double.isNaN(saved.number("population"))
                        ? location
                        : location.withPopulation(saved.number("population")))
                .withKey(SeriesKey.restoreWithin(saved))
                .withTarget(saved.text("target"))
                .withParts(new Hierarchy.Parts(saved.texts("parts"), Boolean.parseBoolean(saved.text("summed"))))
                .withOptions(own -> new ReportingOptions(
                        Boolean.parseBoolean(saved.text("repairs")),
                        saved.texts("skipped").stream().map(Repair::valueOf).collect(Collectors.toUnmodifiableSet()),
                        Boolean.parseBoolean(saved.text("percent")),
                        saved.number("maximum")));
    }
}
