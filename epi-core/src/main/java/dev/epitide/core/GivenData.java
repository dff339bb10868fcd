package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.stage.Reconciliation;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.core.reporting.Repair;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The locations that a model was given, before any repair. It keeps them for its hierarchy, and to put them before newer data. */
record GivenData(List<Location> locations, Hierarchy hierarchy) {
    /** That of a model within another, or from a file that has none. */
    static final GivenData NONE = new GivenData(List.of());

    GivenData(List<Location> locations) {
        this(locations, Hierarchy.among(locations));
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

    /** Returns what is amiss with the hierarchy, and whether covariates go unused. */
    List<Notice> notices(Provenance provenance) {
        List<String> covariates = covariateNames(locations);
        return Stream.concat(
                        hierarchy.notices(),
                        covariates.isEmpty() || provenance.readsCovariates()
                                ? Stream.empty()
                                : Stream.of(Notice.of(
                                        Kind.UNUSED_INPUT,
                                        provenance.model() + " does not use covariates, so it left aside "
                                                + Phrases.list(covariates) + ". The model auto uses them.")))
                .toList();
    }

    private static List<String> covariateNames(List<Location> locations) {
        return locations.stream()
                .flatMap(location -> location.covariates().keySet().stream())
                .distinct()
                .toList();
    }

    /** Returns newer data with these values before its own, and with all that had been stated about them. */
    UpdatedData continuedBy(Panel given, Provenance provenance) {
        List<Notice> notes = new ArrayList<>();
        Panel newer = given;
        Frequency frequency = provenance.frequency();
        if (given.frequency() == Frequency.DAILY
                && frequency != Frequency.DAILY
                && given.start().equals(given.end())) {
            notes.add(Notice.of(
                    Kind.ASSUMPTION,
                    "The new data has one date, so its values were taken to be those of a whole " + frequency.unit()
                            + "."));
            newer = given.mapSeries(series -> series.onCalendar(frequency));
        }
        requireLater(newer, provenance);
        if (!newer.targetName().equals(provenance.target())) {
            notes.add(Notice.of(
                    Kind.ASSUMPTION,
                    "The model was fitted to " + provenance.target() + ", and is updated on " + newer.targetName()
                            + ". Check that they are the same thing."));
        }
        if (locations.isEmpty()) {
            return new UpdatedData(newer, notes);
        }
        Panel earlier = Panel.of(locations);
        ReportingOptions common = locations
                .get(0)
                .options
                .withMaximum(
                        locations.stream().map(Location::maximum).distinct().count() == 1
                                ? locations.get(0).options.maximum()
                                : Double.POSITIVE_INFINITY);
        Panel whole = newer.mapLocations(location -> earlier.find(location.name())
                .map(before -> joined(before, location))
                .orElseGet(() -> location.withOptions(own -> own.after(common))));
        Panel complete = newer.locations().stream()
                        .allMatch(location -> location.parts.names().isEmpty())
                ? whole.with(hierarchy)
                : whole;
        List<SeriesKey> absent = locations.stream()
                .map(Location::key)
                .filter(key -> complete.find(key.label()).isEmpty())
                .toList();
        if (!absent.isEmpty()) {
            notes.add(Notice.of(
                            Kind.SERIES_DROPPED,
                            "The new data lacks " + Phrases.list(absent)
                                    + ", so the updated model does too. To keep a location, give it a row, even an empty one.")
                    .concerning(absent));
        }
        List<String> named = covariateNames(newer.locations());
        List<String> lost = covariateNames(locations).stream()
                .filter(name -> !named.contains(name))
                .toList();
        if (!lost.isEmpty()) {
            notes.add(Notice.of(
                    Kind.MISSING_INPUT,
                    "The new data lacks the covariate " + Phrases.list(lost)
                            + ", so the update does without. Name it again with ",
                    Action.COVARIATE,
                    "."));
        }
        return new UpdatedData(complete, notes);
    }

    private void requireLater(Panel newer, Provenance provenance) {
        Frequency frequency = provenance.frequency();
        if (newer.frequency() != frequency) {
            throw new InputException("The model has a value a " + frequency.unit() + ", and the new data a value a "
                    + newer.frequency().unit() + ". Read it as the first data was read, or fit a new model.");
        }
        if (newer.end().isBefore(provenance.dataEnd())) {
            throw new InputException("The new data ends on " + newer.end() + ", and the model has seen the days up to "
                    + provenance.dataEnd()
                    + ", so it would forecast what it knows. Give later data, or fit a new model.");
        }
        if (locations.isEmpty()) {
            if (newer.start().isAfter(provenance.dataStart())) {
                throw new InputException("The model does not hold its data, which began on " + provenance.dataStart()
                        + ", and the new data begins on " + newer.start() + ". Give the whole history.");
            }
            return;
        }
        TimeSeries before = locations.get(0).target();
        TimeSeries after = newer.locations().get(0).target();
        Location.requireSameCalendar("the model", before, "the new data", after);
        if (before.measure() != after.measure()) {
            throw new InputException("The model is of " + words(before.measure()) + " values, and the new data of "
                    + words(after.measure()) + " values. Read it as the first data was read.");
        }
    }

    private static String words(Measure measure) {
        return measure.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Location joined(Location before, Location after) {
        // New rows that give the label alone do not undo what is known of the key.
        Location whole = (after.key().equals(SeriesKey.of(after.name())) ? after.withKey(before.key()) : after)
                .withOptions(own -> own.after(before.options));
        for (String name : after.series().keySet()) {
            TimeSeries earlier = name.equals(after.targetName())
                    ? before.target()
                    : before.series().get(name);
            whole = earlier == null
                    ? whole
                    : whole.withSeries(name, after.series(name).precededBy(earlier));
        }
        for (Map.Entry<String, TimeSeries> covariate : after.covariates().entrySet()) {
            TimeSeries earlier = before.covariates().get(covariate.getKey());
            whole = earlier == null
                    ? whole
                    : whole.withCovariate(
                            covariate.getKey(), covariate.getValue().precededBy(earlier));
        }
        return after.population().isEmpty() && before.population().isPresent()
                ? whole.withPopulation(before.population().getAsDouble())
                : whole;
    }

    List<Snapshot> snapshot() {
        return locations.stream()
                .map(location -> Snapshot.empty()
                        .with("location", location.name())
                        .with("key", location.key().snapshot())
                        .with("target", location.targetName())
                        .with("series", snapshot(location.series()))
                        .with("covariates", snapshot(location.covariates()))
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

    static GivenData restore(List<Snapshot> saved) {
        return new GivenData(saved.stream().map(GivenData::location).toList());
    }

    private static Location location(Snapshot saved) {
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
