package dev.epitide.io.bulletin;

import dev.epitide.core.Frequency;
import dev.epitide.io.internal.output.Html;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.report.Priority;
import dev.epitide.io.internal.report.Ranking;
import dev.epitide.io.internal.report.SeriesSummary;
import dev.epitide.surveillance.Season;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The sentences that a bulletin opens with. Each has a rule of its own, and only figures that the first page shows.
 *
 * @param unit what the values count
 */
record Brief(BulletinContent content, Ranking ranking, Optional<String> unit) {
    /** The most series that get a sentence and a chart of their own. */
    private static final int MOST_HEADLINES = 4;

    private static final int MOST_WORRYING = 3;

    /** A smaller share is no change worth a word. */
    private static final double NOTABLE_CHANGE = 0.05;

    /** Returns the topmost totals or, without any, all series if they are few, and otherwise the one that comes first. Those without data come last. */
    List<SeriesSummary> headlines() {
        List<Ranking.Entry> totals = ranking.of(Ranking.Group.TOTALS);
        List<Ranking.Entry> all = ranking.entries();
        return (!totals.isEmpty() ? totals : all.size() <= MOST_HEADLINES ? all : all.subList(0, 1))
                .stream()
                        .map(Ranking.Entry::series)
                        .sorted(Comparator.comparing(series -> series.latest().isEmpty()))
                        .limit(MOST_HEADLINES)
                        .toList();
    }

    List<Sentence> sentences() {
        return Stream.of(
                        stale().stream(),
                        spread().stream(),
                        headlines().stream().flatMap(series -> headline(series).stream()),
                        capacity().stream(),
                        worrying().stream(),
                        alerts().stream(),
                        season().stream(),
                        change().stream(),
                        record().stream(),
                        missing().stream())
                .flatMap(sentences -> sentences)
                .toList();
    }

    private Optional<Sentence> stale() {
        return Optional.of(Sentence.of("There is no new "
                        + content.data().frequency().unit() + " of data since an earlier bulletin: it ends on "
                        + Html.date(content.data().end()) + "."))
                .filter(sentence -> content.repeats());
    }

    /** Stands in for a total. */
    private Optional<Sentence> spread() {
        List<SeriesSummary> known = ranking.all(series -> !Double.isNaN(series.rising()));
        long rising = known.stream().filter(series -> series.rising() > 0.5).count();
        return !ranking.of(Ranking.Group.TOTALS).isEmpty() || known.size() <= MOST_HEADLINES
                ? Optional.empty()
                : Optional.of(Sentence.of("A rise is more likely than not in " + (rising == 0 ? "none" : rising)
                        + " of the " + known.size() + " " + ranking.noun() + "."));
    }

    private Optional<Sentence> headline(SeriesSummary series) {
        List<String> words = new ArrayList<>();
        series.latest()
                .ifPresent(own -> words.add(ReadableNumbers.count(own.value())
                        + unit.map(name -> " " + name).orElse("") + " "
                        + own.period().during() + change(own) + "."));
        series.ahead().stream()
                .findFirst()
                .ifPresent(next -> words.add("The forecast for " + next.period().withArticle() + " is "
                        + ReadableNumbers.count(next.median())
                        + " (95% interval " + next.interval() + ")"
                        + (Double.isNaN(series.rising())
                                ? ""
                                : (", and a rise " + series.riseTo()).stripTrailing() + " is "
                                        + Priority.likelihood(series.rising()) + " (" + Html.chance(series.rising())
                                        + ")")
                        + "."));
        // A table with no column of locations has one, which is named like its values.
        boolean named = !series.key().title().equals(content.data().targetName());
        return words.isEmpty()
                ? Optional.empty()
                : Optional.of(Sentence.of(named ? List.of(series, ": ") : "", String.join(" ", words)));
    }

    private static String change(SeriesSummary.Latest latest) {
        if (Double.isNaN(latest.change())) {
            return "";
        }
        String size = Html.change(Math.abs(latest.change())).replace("+", "");
        return (size.equals("0%")
                        ? ", about level with"
                        : (latest.change() > 0 ? ", up about " : ", down about ") + size + " on")
                + (latest.period().frequency() == Frequency.MONTHLY ? " the month before" : " the week before")
                + (latest.adjusted() ? " after allowing for late or irregular reports" : "");
    }

    private Optional<Sentence> capacity() {

        List<SeriesSummary> over = withCapacity(SeriesSummary.Capacity::isExceeded);
        List<SeriesSummary> likely = withCapacity(SeriesSummary.Capacity::isLikelyToBePassed);
        List<SeriesSummary> within = withCapacity(own -> !own.isExceeded() && !Double.isNaN(own.chance()));
        if (over.isEmpty() && within.isEmpty()) {
            return Optional.empty();
        }
        String by = " by "
                + Html.day(content.forecast()
                        .at(content.forecast().locations().get(0))
                        .date(content.forecast().horizon() - 1));
        List<?> ahead = within.isEmpty()
                ? List.of()
                : likely.isEmpty()
                        ? List.of(
                                within.size() == 1
                                        ? List.of(within.get(0), " is not")
                                        : "None of the " + within.size() + (over.isEmpty() ? " " : " other ")
                                                + ranking.noun() + " with a capacity is",
                                " likely to pass " + (within.size() == 1 ? "its capacity" : "it") + by + ".")
                        : List.of("Likely to pass capacity" + by + ": ", Sentence.listing(likely), ".");
        return Optional.of(Sentence.of(
                over.isEmpty()
                        ? List.of()
                        : List.of("Already over capacity: ", Sentence.listing(over), within.isEmpty() ? "." : ". "),
                ahead));
    }

    private List<SeriesSummary> withCapacity(Predicate<SeriesSummary.Capacity> test) {
        return ranking.all(series -> series.capacity().filter(test).isPresent());
    }

    private Optional<Sentence> worrying() {
        List<Ranking.Entry> parts = ranking.of(Ranking.Group.PARTS);
        List<List<?>> first = parts.stream()
                .filter(entry -> entry.priority().score() > 0
                        && !entry.priority().reasons().isEmpty())
                .limit(MOST_WORRYING)
                .<List<?>>map(entry ->
                        List.of(" ", entry.series(), ": " + entry.priority().why() + "."))
                .toList();
        return parts.size() <= MOST_HEADLINES || first.isEmpty()
                ? Optional.empty()
                : Optional.of(Sentence.of("These come first for attention.", first));
    }

    /** A total may have an alert where none of its parts has. */
    private Optional<Sentence> alerts() {
        List<SeriesSummary> judged =
                ranking.partsOrTotals(series -> series.signal().isPresent());
        List<SeriesSummary> recent = ranking.partsOrTotals(
                series -> series.signal().filter(SeriesSummary.Signal::isRecent).isPresent());
        List<SeriesSummary> continuing = ranking.partsOrTotals(series ->
                series.signal().filter(SeriesSummary.Signal::isContinuing).isPresent());
        if (judged.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(
                Sentence.of(
                        !recent.isEmpty()
                                ? List.of("Unusually high of late: ", Sentence.listing(recent), ".")
                                : continuing.isEmpty()
                                        ? "No report that could be judged is unusually high."
                                        : "No series has just become unusually high.",
                        continuing.isEmpty()
                                ? ""
                                : List.of(
                                        " ",
                                        continuing.size() == 1
                                                ? List.of(continuing.get(0), " has been above what its")
                                                : continuing.size() + " " + ranking.noun()
                                                        + " have been above what their",
                                        " past would suggest for three weeks or more, which a first season or a change in reporting can also cause.")));
    }

    private Optional<Sentence> season() {
        List<SeriesSummary> known =
                ranking.partsOrTotals(series -> series.season().isPresent());
        List<SeriesSummary> started = known.stream()
                .filter(series -> series.season().orElseThrow().latest().started())
                .toList();
        List<SeriesSummary> high = started.stream()
                .filter(series -> series.season()
                        .orElseThrow()
                        .latest()
                        .intensity()
                        .filter(level -> level.compareTo(Season.Intensity.HIGH) >= 0)
                        .isPresent())
                .toList();
        if (known.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(Sentence.of(
                known.size() == 1
                        ? List.of(
                                "The season has " + (started.isEmpty() ? "not " : "") + "started in ",
                                known.get(0),
                                ".")
                        : "The season has started in " + (started.isEmpty() ? "none" : started.size()) + " of the "
                                + known.size() + " " + ranking.noun() + " that have thresholds.",
                high.isEmpty() ? "" : List.of(" Its intensity is high or very high in ", Sentence.listing(high), ".")));
    }

    /** Of the headlines, it takes the one whose forecast has moved most. */
    private Optional<Sentence> change() {
        return content.changes()
                .flatMap(changes -> headlines().stream()
                        .flatMap(series -> changes.next(series).map(change -> Map.entry(series, change)).stream())
                        .max(Comparator.comparingDouble(own ->
                                Math.abs(own.getValue().now() - own.getValue().before())))
                        .map(own -> Sentence.of(
                                "Since the bulletin of " + Html.day(changes.since()) + ", the forecast for ",
                                own.getKey(),
                                " " + movement(own.getValue()))));
    }

    private static String movement(ForecastChange change) {
        double whole = change.now() - change.before();
        String figures =
                " from " + ReadableNumbers.count(change.before()) + " to " + ReadableNumbers.count(change.now());
        if (Math.abs(whole) <= NOTABLE_CHANGE * Math.abs(change.before())) {
            return change.period().during() + (whole == 0 ? " has not moved." : " has hardly moved," + figures + ".");
        }
        String cause = Stream.of(
                        Map.entry("the newest reports", change.surprise()),
                        Map.entry("revisions to earlier reports", change.revisions()),
                        Map.entry("fitting the model anew", change.refit()))
                .max(Comparator.comparingDouble(part -> part.getValue() / whole))
                .orElseThrow()
                .getKey();
        return change.period().during() + (whole > 0 ? " has risen" : " has fallen") + figures
                + ". The largest part of that comes from " + cause + ".";
    }

    private Optional<Sentence> record() {
        return content.record()
                .map(own -> own.overall().standing(TrackRecord.OWN))
                .map(own -> Sentence.of("Of " + ReadableNumbers.count(own.tasks()) + " earlier forecast"
                        + (own.tasks() == 1 ? "" : "s") + " that can now be checked, " + Html.percent(own.coverage95())
                        + " had the outcome within the 95% interval."
                        + (Double.isNaN(own.relativeWis())
                                ? ""
                                : " Their error was " + Html.percent(own.relativeWis())
                                        + " of that of assuming no change.")));
    }

    private Optional<Sentence> missing() {
        List<SeriesSummary> without = ranking.all(series -> series.ahead().isEmpty());
        return without.isEmpty()
                ? Optional.empty()
                : Optional.of(Sentence.of("There is no forecast for ", Sentence.listing(without), "."));
    }
}
