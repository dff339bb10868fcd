package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Joins newer data to a model's own. Each new value replaces that of its own date, and nothing else is lost. */
final class DataUpdate {
    /** A mistyped year skips about this many days or more. Pauses between seasons are shorter. */
    private static final int MISTYPED_YEAR_DAYS = 300;

    /** A pause of more than a month or two steps is worth a look, since a mistyped month makes one. */
    private static final int LONG_PAUSE_DAYS = 27;

    private final GivenData given;
    private final Provenance provenance;
    private final Frequency frequency;
    private final Map<String, Location> stored = new LinkedHashMap<>();
    private final List<Notice> notices = new ArrayList<>();

    private DataUpdate(GivenData given, Provenance provenance) {
        this.given = given;
        this.provenance = provenance;
        frequency = provenance.frequency();
        given.locations().forEach(location -> stored.put(location.name(), location));
        given.absent().forEach(location -> stored.put(location.name(), location));
    }

    /**
     * Returns the newer data with the model's own around it, and with all that had been stated about that.
     *
     * @throws InputException as {@link Model#update} does
     */
    static UpdatedData join(GivenData given, Provenance provenance, Panel newer) {
        // Totals are made again from the joined series, so that they hold any new ones.
        Map<String, String> totals = new LinkedHashMap<>(Totals.statedIn(newer.locations()));
        totals.putAll(Totals.statedIn(given.locations()));
        GivenData bare = totals.isEmpty()
                ? given
                : new GivenData(Totals.removedFrom(given.locations())).withAbsent(given.absent());
        UpdatedData joined = new DataUpdate(bare, provenance).join(Totals.removedFrom(newer));
        return new UpdatedData(Totals.restated(joined.panel(), totals), joined.notices(), joined.absent());
    }

    private UpdatedData join(Panel read) {
        Panel newer = withStoredNames(onOwnCalendar(read));
        if (!NameMatching.fold(newer.targetName()).equals(NameMatching.fold(provenance.target()))) {
            notices.add(Notice.of(
                    Kind.ASSUMPTION,
                    "The model was fitted to " + provenance.target() + ", and is updated on " + newer.targetName()
                            + ". Check that they are the same thing."));
        }
        if (stored.isEmpty()) {
            requireWholeHistory(newer);
            return new UpdatedData(newer, notices, List.of());
        }
        requireSameKind(newer);
        requireNoJump(newer);
        Panel whole = newer.end().isBefore(provenance.dataEnd()) ? corrected(newer) : continued(newer);
        Panel complete = newer.locations().stream()
                        .allMatch(location -> location.parts.names().isEmpty())
                ? whole.with(given.hierarchy())
                : whole;
        reportAbsences(complete);
        return new UpdatedData(complete, notices, absentFrom(complete));
    }

    private Panel onOwnCalendar(Panel newer) {
        if (newer.frequency() == frequency) {
            return newer;
        }
        if (newer.frequency() != Frequency.DAILY || !newer.start().equals(newer.end())) {
            throw new InputException("The model has a value a " + frequency.unit() + ", and the new data a value a "
                    + newer.frequency().unit() + ". Read it as the first data was read, or fit a new model.");
        }
        notices.add(Notice.of(
                Kind.ASSUMPTION,
                "The new data has one date, so its values were taken to be those of a whole " + frequency.unit()
                        + "."));
        return newer.mapSeries(series -> series.onCalendar(frequency));
    }

    /** A location keeps its own spelling if the new data has the stored one too. */
    private Panel withStoredNames(Panel newer) {
        UnaryOperator<String> spelling = NameMatching.spellingOf(stored.keySet());
        UnaryOperator<String> unique = NameMatching.spellingOf(
                newer.keys().stream().map(SeriesKey::label).toList());
        return newer.mapLocations(location -> {
                    Location before = stored.get(spelling.apply(location.name()));
                    return before == null
                                    || before.name().equals(location.name())
                                    || !unique.apply(before.name()).equals(location.name())
                            ? location
                            : location.withKey(before.key());
                })
                .mapLocations(location -> location.withParts(new Hierarchy.Parts(
                        location.parts.names().stream().map(spelling).toList(), location.parts.summed())));
    }

    private void requireWholeHistory(Panel newer) {
        if (newer.end().isBefore(provenance.dataEnd())) {
            throw endsEarly(newer);
        }
        if (newer.start().isAfter(provenance.dataStart())) {
            throw new InputException("The model does not hold its data, which began on " + provenance.dataStart()
                    + ", and the new data begins on " + newer.start() + ". Give the whole history.");
        }
    }

    private InputException endsEarly(Panel newer) {
        return new InputException("The new data ends on " + newer.end() + ", and the model has seen the days up to "
                + provenance.dataEnd() + ", so it would forecast what it knows. Give later data, or fit a new model.");
    }

    private void requireSameKind(Panel newer) {
        TimeSeries before = given.locations().get(0).target();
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

    private static Stream<LocalDate> knownDates(TimeSeries series) {
        return IntStream.range(0, series.size())
                .filter(i -> !Double.isNaN(series.value(i)))
                .mapToObj(series::date);
    }

    /** Data of new locations alone may be of any later time. */
    private void requireNoJump(Panel newer) {
        if (newer.locations().stream().noneMatch(location -> stored.containsKey(location.name()))) {
            return;
        }
        LocalDate previous = provenance.dataEnd();
        SortedSet<LocalDate> later = newer.locations().stream()
                .flatMap(location ->
                        Stream.concat(knownDates(location.target().from(provenance.dataEnd())), Stream.of(newer.end())))
                .filter(previous::isBefore)
                .collect(Collectors.toCollection(TreeSet::new));
        for (LocalDate date : later) {
            long days = ChronoUnit.DAYS.between(previous, date);
            String jump = "The new data jumps " + days + " days, from " + previous + " to " + date;
            if (days >= MISTYPED_YEAR_DAYS) {
                throw new InputException(Notice.of(
                                Kind.SUSPECT_DATA,
                                jump
                                        + ". Correct the year. If it is right, give the values between, or fit a new model.")
                        .between(previous, date));
            }
            if (days > Math.max(LONG_PAUSE_DAYS, 2 * frequency.days())) {
                notices.add(Notice.of(Kind.SUSPECT_DATA, jump + ". Check that date before you keep the updated model.")
                        .between(previous, date));
            }
            previous = date;
        }
    }

    /** A version ends where it did, so that it learns nothing of the dates that came after it. */
    private Panel continued(Panel newer) {
        ReportingOptions first = given.locations().get(0).options;
        ReportingOptions common =
                given.locations().stream().map(Location::maximum).distinct().count() == 1
                        ? first
                        : first.withMaximum(Double.POSITIVE_INFINITY);
        Optional<Holidays> holidays =
                given.locations().stream().map(Location::holidays).distinct().count() == 1
                        ? given.locations().get(0).holidays()
                        : Optional.empty();
        return newer.mapWithEnd((location, end) -> {
            Location before = stored.get(location.name());
            return before == null
                    ? location.withOptions(own -> own.after(common))
                            .withLinks(location.links.after(Links.NONE.withHolidays(holidays)))
                    : joined(before, location, end);
        });
    }

    /**
     * Data that ends before the model's own corrects it, and leaves its end and its locations as they are. It is refused if it changes nothing or
     * has most of the dates, since it is then an older copy.
     */
    private Panel corrected(Panel newer) {
        long changed = 0;
        boolean olderCopy = false;
        for (Location location : newer.locations()) {
            Location before = stored.get(location.name());
            if (before == null) {
                throw endsEarly(newer);
            }
            TimeSeries was = before.target();
            TimeSeries now = SeriesOverlay.of(location.target(), was);
            changed += knownDates(now)
                    .filter(date -> now.value(date) != was.value(date))
                    .count();
            olderCopy |= 2 * location.target().observedCount() > was.observedCount();
        }
        if (changed == 0 || olderCopy) {
            throw endsEarly(newer);
        }
        notices.add(Notice.of(
                        Kind.ASSUMPTION,
                        "The new data ends on " + newer.end()
                                + ", before the model's own, so it was taken for corrections, and changed "
                                + Phrases.count(changed, "value") + ". Forecasts still start after "
                                + provenance.dataEnd() + ".")
                .between(newer.start(), newer.end()));
        Map<String, Location> all = new LinkedHashMap<>();
        given.locations().forEach(location -> all.put(location.name(), location));
        newer.locations()
                .forEach(location -> all.put(
                        location.name(),
                        joined(Objects.requireNonNull(stored.get(location.name())), location, provenance.dataEnd())));
        return Panel.of(List.copyOf(all.values()));
    }

    private static Location joined(Location before, Location after, LocalDate end) {
        // New rows that give the label alone do not undo what is known of the key.
        Location whole = (after.key().equals(SeriesKey.of(after.name()))
                                && after.key().locationName().isEmpty()
                        ? after.withKey(before.key())
                        : after)
                .withOptions(own -> own.after(before.options));
        UnaryOperator<String> seriesName =
                NameMatching.spellingOf(before.series().keySet());
        for (String name : after.series().keySet()) {
            TimeSeries earlier = name.equals(after.targetName())
                    ? before.target()
                    : before.series().get(seriesName.apply(name));
            whole = earlier == null
                    ? whole
                    : whole.withSeries(name, SeriesOverlay.of(after.series(name), earlier.until(end)));
        }
        whole = whole.withLinks(after.links.after(before.links));
        return after.population().isEmpty() && before.population().isPresent()
                ? whole.withPopulation(before.population().getAsDouble())
                : whole;
    }

    private void reportAbsences(Panel whole) {
        List<SeriesKey> absent = given.locations().stream()
                .map(Location::key)
                .filter(key -> whole.find(key.label()).isEmpty())
                .toList();
        if (!absent.isEmpty()) {
            notices.add(Notice.of(
                            Kind.SERIES_DROPPED,
                            "The new data lacks ",
                            absent,
                            ", so the updated model has no forecast there, and keeps the history for a later update. To have a location forecast, give it a row, even an empty one.")
                    .concerning(absent));
        }
        reportLost("covariate", Links::covariates, Action.COVARIATE, whole);
        reportLost("source", Links::source, Action.FOLLOWS, whole);
    }

    private void reportLost(String what, Function<Links, Map<String, ?>> kind, Action remedy, Panel whole) {
        List<String> lost = lacking(Links.names(given.locations(), kind), Links.names(whole.locations(), kind));
        if (!lost.isEmpty()) {
            notices.add(Notice.of(
                    Kind.MISSING_INPUT,
                    "The new data lacks the " + what + " " + Phrases.list(lost)
                            + ", so the update does without. Name it again with ",
                    remedy,
                    "."));
        }
    }

    private static List<String> lacking(Collection<String> earlier, Collection<String> now) {
        UnaryOperator<String> spelling = NameMatching.spellingOf(now);
        return earlier.stream()
                .filter(name -> !now.contains(spelling.apply(name)))
                .toList();
    }

    /** Returns the stored locations that have values which a panel lacks, each with those that the panel has too. */
    private List<Location> absentFrom(Panel whole) {
        List<Location> absent = new ArrayList<>();
        for (Location before : stored.values()) {
            whole.find(before.name())
                    .ifPresentOrElse(
                            now -> {
                                Location all = now.withLinks(now.links.keeping(before.links));
                                for (String name : lacking(
                                        before.series().keySet(), now.series().keySet())) {
                                    all = name.equals(before.targetName())
                                            ? all
                                            : all.withSeries(name, before.series(name));
                                }

                                if (!all.equals(now)) {
                                    absent.add(all);
                                }
                            },
                            () -> absent.add(before));
        }
        return absent;
    }
}
