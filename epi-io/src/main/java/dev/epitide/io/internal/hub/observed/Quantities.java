package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.Json;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.HubCalendar;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out what each task asks: from {@code tasks.json} where that says it, and otherwise from the user's file of thresholds. */
public final class Quantities {
    /** A round may come this many months before its season's first date. */
    private static final int LONGEST_LEAD = 3;

    private final HubCalendar calendar;
    private final HubPopulations populations;
    private final Map<String, Json> stated;
    private final Map<String, Thresholds> thresholds = new HashMap<>();

    public Quantities(HubConfig hub, HubCalendar calendar, DataOptions options, HubPopulations populations) {
        this.calendar = calendar;
        this.populations = populations;
        stated = options.thresholds().map(file -> Json.read(file).fields()).orElse(Map.of());
        List<String> ids = hub.targets().stream().map(Target::id).distinct().toList();
        List<String> series = Target.seriesAmong(hub.targets());
        stated.forEach((id, json) -> {
            if (!ids.contains(id)) {
                throw json.invalid("one of the hub's targets: " + Phrases.list(ids));
            }
            json.fields().forEach((key, value) -> {
                if (!Thresholds.KEYS.contains(key)) {
                    throw value.invalid("one of the keys " + Phrases.list(Thresholds.KEYS));
                }
            });
            if (!json.get("of").isEmpty() && !series.contains(json.get("of").text())) {
                throw json.get("of").invalid("one of: " + Phrases.list(series));
            }
            List<LocalDate> season = statedSeason(id);
            if (!json.get("season").isEmpty()
                    && (season.size() != 2 || !season.get(0).isBefore(season.get(1)))) {
                throw json.get("season").invalid("its first and its last date");
            }
            if (!json.get("classes").isEmpty() || !json.get("thresholds").isEmpty()) {
                thresholds.put(id, Thresholds.read(json));
            }
        });
    }

    /** Refuses, with the reason, a task whose meaning is not known. */
    public Quantity of(HubRound round, RoundRules.Slot slot, Task task) {
        OutputType type = slot.type();
        boolean chances = type.is(OutputType.PMF) || (type.is(OutputType.CDF) && !type.idsAreNumbers());
        Quantity quantity = find(round, slot.target(), task, chances);
        List<String> classes = quantity.classes();
        Set<String> ids = type.ids().all();
        if (chances == classes.isEmpty()) {
            throw new InputException("It cannot be worked out as " + type.name() + " with the ids in tasks.json.");
        }
        if (chances && (type.is(OutputType.PMF) ? !ids.containsAll(classes) : Collections.disjoint(ids, classes))) {
            throw new InputException("Its classes are " + Phrases.list(ids) + ", and not " + Phrases.list(classes)
                    + ". Correct the file of thresholds.");
        }
        return quantity;
    }

    private Quantity find(HubRound round, Target target, Task task, boolean chances) {
        Thresholds rule = thresholds.get(target.id());
        if (rule != null && chances) {
            return classes(round, target, task, rule);
        }
        if (target.isPeak()) {
            return peak(round, target);
        }
        if (!target.isSeries() || chances) {
            throw new InputException(
                    Kind.MISSING_INPUT,
                    chances
                            ? List.of(
                                    "tasks.json does not say where its classes begin and end. State that in a file for ",
                                    Action.THRESHOLDS,
                                    ", like that in examples/hubs.")
                            : "It is neither the value of a series, nor a peak, nor a class, so it cannot be worked out from target data.");
        }
        return new Quantity(target, List.of(date(round, target, task)), List.of(), values -> values[0]);
    }

    private LocalDate date(HubRound round, Target target, Task task) {
        return calendar.date(round, target, task)
                .orElseThrow(() -> new InputException(
                        "It has neither a horizon nor a date, so it cannot be worked out from target data."));
    }

    private Quantity classes(HubRound round, Target target, Task task, Thresholds rule) {
        List<Double> cuts = rule.byHorizon()
                .getOrDefault(
                        task.get(round.columns().horizon()), rule.byHorizon().get(""));
        if (cuts == null) {
            throw new InputException("The file of thresholds has none for that horizon.");
        }
        double population = populations.of(task.key(round.columns().units()).label());
        if (!Double.isNaN(rule.per()) && Double.isNaN(population)) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "Its thresholds are rates, and the population is not known. Name a table of location,population with ",
                    Action.LOCATIONS.as("Hub.locations(...)"),
                    ".");
        }
        Stream<LocalDate> earlier = rule.from().stream().mapToObj(horizon -> calendar.date(round, target, horizon));
        return new Quantity(
                source(round, target),
                Stream.concat(earlier, Stream.of(date(round, target, task))).toList(),
                rule.classes(),
                values -> rule.classify(values, cuts, population));
    }

    /** The first of equal values is the peak, and a season that has not ended has none. */
    private Quantity peak(HubRound round, Target target) {
        Target source = source(round, target);
        List<LocalDate> season = season(round, target, source);
        ToDoubleFunction<double[]> size =
                values -> Double.isNaN(values[values.length - 1]) ? Double.NaN : DoubleArrays.max(values);
        if (target.type().matches("continuous|discrete")) {
            return new Quantity(source, season, List.of(), size);
        }
        return new Quantity(
                source, season, season.stream().map(LocalDate::toString).toList(), values -> {
                    double highest = size.applyAsDouble(values);
                    return IntStream.range(0, values.length)
                            .filter(i -> values[i] == highest)
                            .asDoubleStream()
                            .findFirst()
                            .orElse(Double.NaN);
                });
    }

    private List<LocalDate> statedSeason(String target) {
        Json json = stated.get(target);
        return json == null
                ? List.of()
                : json.get("season").texts().stream()
                        .flatMap(text -> Cells.date(text).stream())
                        .toList();
    }

    /** Unless the user says, the season is the run of dates that the hub offers for the peak's week, in or before which the round falls. */
    private List<LocalDate> season(HubRound round, Target target, Target source) {
        Frequency step = source.step();
        List<LocalDate> ends = statedSeason(target.id());
        Stream<LocalDate> offered = !ends.isEmpty()
                ? IntStream.rangeClosed(0, step.between(ends.get(0), ends.get(1)))
                        .mapToObj(i -> step.plus(ends.get(0), i))
                : round.rules().entries().stream()
                        .filter(entry -> entry.targets().stream()
                                .anyMatch(other -> other.isPeak()
                                        && Attempt.of(() -> source(round, other))
                                                .value()
                                                .equals(Optional.of(source))))
                        .flatMap(entry -> entry.types().stream())
                        .flatMap(type -> type.ids().dates().stream());
        List<LocalDate> run = new ArrayList<>();
        for (LocalDate date : offered.distinct().sorted().toList()) {
            if (!run.isEmpty() && step.between(run.get(run.size() - 1), date) > 1) {
                if (!run.get(run.size() - 1).isBefore(round.origin())) {
                    break;
                }
                run.clear();
            }
            run.add(date);
        }
        if (run.size() < 2) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "tasks.json does not give its season as dates. State that in a file for ",
                    Action.THRESHOLDS,
                    ".");
        }
        LocalDate last = run.get(run.size() - 1);
        if (round.origin().isBefore(run.get(0).minusMonths(LONGEST_LEAD))
                || round.origin().isAfter(step.plus(last, 1))) {
            throw new InputException(
                    "Its season runs from " + run.get(0) + " to " + last + ", which is not the round's.");
        }
        return run;
    }

    /** Unless the user says, a target is read from the series with which it shares the most words. */
    private Target source(HubRound round, Target target) {
        Json json = stated.get(target.id());
        String of = json == null || json.get("of").isEmpty()
                ? (target.isSeries() ? target.id() : "")
                : json.get("of").text();
        NavigableMap<Long, List<Target>> byWords = round.rules()
                .targets()
                .filter(other -> other.isSeries() && (of.isEmpty() || other.id().equals(of)))
                .collect(Collectors.groupingBy(
                        other -> other.words().stream()
                                .filter(target.words()::contains)
                                .count(),
                        TreeMap::new,
                        Collectors.toList()));
        if (byWords.isEmpty()
                || byWords.lastEntry().getValue().stream()
                                .map(Target::id)
                                .distinct()
                                .count()
                        > 1) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "It is not clear which series it is read from. State that as \"of\" in a file for ",
                    Action.THRESHOLDS,
                    ".");
        }
        return byWords.lastEntry().getValue().get(0);
    }
}
