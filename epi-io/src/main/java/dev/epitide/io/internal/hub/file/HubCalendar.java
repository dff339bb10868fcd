package dev.epitide.io.internal.hub.file;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Horizons;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The dates of a hub's horizons. Where {@code tasks.json} allows several ways of counting, the files that the hub has accepted decide. */
public final class HubCalendar {
    private static final int MOST_WITNESSES = 9;

    private record Key(RoundRules rules, Frequency step) {}

    private final HubConfig hub;
    private final Map<Key, List<Horizons>> known = new ConcurrentHashMap<>();

    public HubCalendar(HubConfig hub) {
        this.hub = hub;
    }

    /** Returns the ways that remain, the likeliest first. Nearly always there is one. */
    public List<Horizons> ways(RoundRules rules, Frequency step) {
        return known.computeIfAbsent(new Key(rules, step), key -> {
            List<Horizons> candidates = Horizons.candidates(rules, step);
            return candidates.size() == 1 ? candidates : vote(rules, candidates);
        });
    }

    public LocalDate date(HubRound round, Target target, int horizon) {
        return ways(round.rules(), target.step()).get(0).date(round.origin(), horizon);
    }

    /** Returns the date that a task states, or else that of its horizon. */
    public Optional<LocalDate> date(HubRound round, Target target, Task task) {
        OptionalInt horizon = round.columns().horizonOf(task);
        return Cells.date(task.get(round.columns().date()))
                .or(() ->
                        horizon.isPresent() ? Optional.of(date(round, target, horizon.getAsInt())) : Optional.empty());
    }

    /** Returns false if a task has a horizon and a date that cannot go together. */
    public boolean agrees(HubRound round, Target target, Task task) {
        return round.date().isEmpty()
                || round.columns().horizonOf(task).isEmpty()
                || task.get(round.columns().date()).isEmpty()
                || ways(round.rules(), target.step()).stream().anyMatch(way -> agrees(way, round, task));
    }

    private static boolean agrees(Horizons way, HubRound round, Task task) {
        return round.columns().horizonOf(task).stream()
                .anyMatch(horizon -> way.date(round.origin(), horizon)
                        .toString()
                        .equals(task.get(round.columns().date())));
    }

    /** Returns the number of outputs whose dates agree with a way of counting. */
    public static long agreeing(Horizons way, HubRound round, List<Output> outputs) {
        return outputs.stream()
                .filter(output -> agrees(way, round, output.task))
                .count();
    }

    private List<Horizons> vote(RoundRules rules, List<Horizons> candidates) {

        Map<String, Path> newest = new TreeMap<>();
        for (Path file : FileName.tablesIn(hub.folder().resolve(hub.outputFolder()))) {
            FileName.of(file)
                    .filter(name -> hub.find(name.round())
                            .filter(round -> round.rules().equals(rules))
                            .isPresent())
                    .ifPresent(name -> newest.put(name.model(), file));
        }
        Map<Horizons, Long> votes = newest.values().stream()
                .limit(MOST_WITNESSES)
                .flatMap(file -> witness(file, candidates).stream())
                .collect(Collectors.groupingBy(way -> way, Collectors.counting()));
        long most = votes.values().stream().max(Comparator.naturalOrder()).orElse(0L);
        return candidates.stream()
                .filter(way -> votes.getOrDefault(way, 0L) == most)
                .toList();
    }

    private Optional<Horizons> witness(Path file, List<Horizons> candidates) {
        HubRound round = hub.round(FileName.of(file).orElseThrow().round());
        try {
            List<Output> outputs = OutputReader.of(round.columns())
                    .read(file, "", warning -> {})
                    .outputs();
            return candidates.stream()
                    .filter(way -> agreeing(way, round, outputs) > 0)
                    .max(Comparator.comparingLong(way -> agreeing(way, round, outputs)));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
    }
}
