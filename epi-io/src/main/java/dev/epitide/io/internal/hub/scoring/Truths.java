package dev.epitide.io.internal.hub.scoring;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.observed.Attempt;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.observed.Oracle;
import dev.epitide.io.internal.hub.observed.Quantity;
import dev.epitide.io.internal.hub.observed.TargetData;
import dev.epitide.io.internal.hub.observed.TargetSeries;
import dev.epitide.io.internal.hub.validation.MatchedOutput;
import java.time.LocalDate;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds what came of each task: in the user's data if they named any, or else in the hub's oracle, or else in its newest series. */
final class Truths {
    private static final Notice NOT_YET =
            Notice.of(Kind.MISSING_INPUT, "What happened is not in the target data, or not yet.");

    private record Key(String round, Task task, String type) {}

    private final HubFolder hub;
    private final TargetData data;
    private final Optional<Oracle> oracle;
    private final Map<Key, Truth> known = new HashMap<>();
    private final Map<TargetSeries, Panel> panels = new HashMap<>();

    Truths(HubFolder hub, Collection<Target> targets) {
        this.hub = hub;
        data = hub.data(targets, hub.config.targets());
        Attempt<Optional<Oracle>> read = Attempt.of(data::oracle);
        oracle = read.value().flatMap(found -> found);
        if (read.value().isEmpty()) {
            hub.warnings.accept(Notice.of(Kind.UNUSED_INPUT, "The hub's oracle-output is not used. ", read.problem()));
        }
    }

    Truth of(HubRound round, MatchedOutput placed) {
        return known.computeIfAbsent(
                new Key(round.id(), placed.task(), placed.type().name()), key -> {
                    Attempt<Truth> truth = Attempt.of(() -> find(round, placed.slot(), placed.task()));
                    return truth.value().orElseGet(() -> Truth.unknown(truth.problem()));
                });
    }

    private Truth find(HubRound round, RoundRules.Slot slot, Task task) {
        Columns columns = round.columns();
        Target target = slot.target();
        Optional<LocalDate> date = round.date().isPresent()
                ? hub.calendar.date(round, target, task)
                : Cells.date(task.get(columns.date()));
        Object outcome = List.of(task.only(columns.units()), date);
        Attempt<Quantity> quantity = Attempt.of(() -> hub.quantities.of(round, slot, task));
        boolean answered = oracle.filter(own -> own.answers(target, columns)).isPresent()
                && quantity.value().filter(own -> data.isNamed(own.source())).isEmpty();
        if (answered) {
            Set<String> horizons = oracle.get().horizons(target, columns);
            if (!horizons.isEmpty() && !horizons.contains(task.get(columns.horizon()))) {
                return Truth.unknown(Notice.of(Kind.MISSING_INPUT, "The hub's oracle-output leaves that horizon out."));
            }
            Truth stated = fromOracle(oracle.get(), columns, slot, task, date, outcome);
            if (stated.isKnown()) {
                return stated;
            }
        }
        Attempt<Truth> derived = Attempt.of(() -> fromSeries(quantity.get(), columns, task, outcome));
        return derived.value()
                .filter(Truth::isKnown)
                .orElse(Truth.unknown(answered || derived.value().isPresent() ? NOT_YET : derived.problem()));
    }

    /** A pmf has its 1 at the outcome, and a cdf from the outcome on. */
    private static Truth fromOracle(
            Oracle oracle, Columns columns, RoundRules.Slot slot, Task task, Optional<LocalDate> date, Object outcome) {
        OutputType type = slot.type();
        if (OutputType.holdsChances(type.name())) {
            Map<String, Double> marks = oracle.find(slot.target(), task, columns, date, type.name());
            List<String> ids = type.orderedIds();
            OptionalInt first = IntStream.range(0, ids.size())
                    .filter(i -> marks.getOrDefault(Cells.plain(ids.get(i)), 0.0) == 1)
                    .findFirst();
            if (first.isPresent()
                    || (type.is(OutputType.CDF)
                            && !marks.isEmpty()
                            && marks.values().stream().allMatch(mark -> mark == 0))) {
                return new Truth(first.orElse(ids.size()), ids, outcome, NOT_YET);
            }
            if (!type.is(OutputType.CDF) || !type.idsAreNumbers()) {
                return Truth.unknown(NOT_YET);
            }
        }
        return new Truth(
                oracle.find(slot.target(), task, columns, date, "").getOrDefault("", Double.NaN),
                List.of(),
                outcome,
                NOT_YET);
    }

    private Truth fromSeries(Quantity quantity, Columns columns, Task task, Object outcome) {
        TargetSeries series = data.series(quantity.source(), columns);
        double value = panels.computeIfAbsent(series, TargetSeries::latest)
                .find(series.name(task))
                .map(location -> quantity.answer()
                        .applyAsDouble(quantity.dates().stream()
                                .map(series::dating)
                                .mapToDouble(location.target()::value)
                                .toArray()))
                .orElse(Double.NaN);
        return new Truth(value, quantity.classes(), outcome, NOT_YET);
    }
}
