package dev.epitide.io.internal.hub.submission;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.derived.JoinedPaths;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.Horizons;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.ModelTask;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.observed.Attempt;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.observed.Quantity;
import dev.epitide.io.internal.hub.observed.TargetData;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fills every task of a round that can be worked out from the target data, with one fit for each series. */
public final class RoundForecast {
    /** A file is built in memory, and checked there. */
    private static final long MOST_VALUES = 3_000_000;

    private record Asked(Task task, RoundRules.Slot slot, Quantity quantity) {}

    private final HubFolder hub;
    private final HubRound round;
    private final SubmissionDraft draft;

    private RoundForecast(HubFolder hub, HubRound round) {
        this.hub = hub;
        this.round = round;
        draft = new SubmissionDraft(hub, round);
    }

    public static SubmissionDraft.Finished of(
            HubFolder hub, HubRound round, Forecaster forecaster, UnaryOperator<Panel> change, Execution execution) {
        RoundForecast work = new RoundForecast(hub, round);
        List<Asked> asked = work.ask();
        work.requireFewValues(asked);
        Map<String, List<Asked>> bySource = asked.stream()
                .collect(Collectors.groupingBy(
                        one -> one.quantity().source().id(), LinkedHashMap::new, Collectors.toList()));
        TargetData data = hub.data(
                bySource.values().stream()
                        .map(own -> own.get(0).quantity().source())
                        .toList(),
                round.rules().targets().toList());
        hub.options
                .asOf()
                .filter(round.lastDayOfData()::isBefore)
                .ifPresent(day -> hub.warnings.accept(Notice.of(
                        Kind.HUB_RULE,
                        "The data is taken as of " + day + ", though the round's own closed on " + round.lastDayOfData()
                                + ".")));
        bySource.values()
                .forEach(own -> work.answer(own, data, new TargetForecast.Method(forecaster, change, execution)));
        return work.draft.finish();
    }

    private void requireNearHorizon(Task task) {
        int horizon = round.columns().horizonOf(task).orElse(0);
        if (Math.abs(horizon) >= Forecast.MAX_HORIZON) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "tasks.json lists the " + round.columns().horizon() + " " + horizon + ", and forecasts stay under "
                            + Forecast.MAX_HORIZON + " steps. Correct it, or choose the others with ",
                    Action.WHERE.as("Hub.where(...)"),
                    ".");
        }
    }

    private void requireFewValues(List<Asked> asked) {
        requireFewValues(asked.stream()
                .map(one -> one.slot().type())
                .mapToLong(type -> type.is(OutputType.SAMPLE)
                        ? type.sampling().count()
                        : type.ids().all().size())
                .sum());
    }

    private void requireFewValues(long count) {
        if (count > MOST_VALUES) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    String.format(
                            Locale.ROOT,
                            "The round's file would have %,d rows, and at most %,d can be made. Keep fewer tasks or output types with ",
                            count,
                            MOST_VALUES),
                    Action.WHERE.as("Hub.where(...)"),
                    ".");
        }
    }

    private List<Asked> ask() {
        List<Asked> asked = new ArrayList<>();
        for (ModelTask entry : round.rules().entries()) {
            for (Target target : entry.targets()) {
                for (Task task : tasks(entry, target)) {
                    for (OutputType type : entry.types()) {
                        // Of two entries that take a row, the first has it.
                        RoundRules.Slot slot = new RoundRules.Slot(entry, target, type);
                        if (hub.selection.keeps(task, target, type.name())
                                && round.rules()
                                        .slot(task, type.name())
                                        .filter(slot::equals)
                                        .isPresent()) {
                            requireNearHorizon(task);
                            Attempt<Quantity> quantity = Attempt.of(() -> hub.quantities.of(round, slot, task));
                            quantity.value()
                                    .ifPresentOrElse(
                                            own -> asked.add(new Asked(task, slot, own)),
                                            () -> draft.leaveOut(target, task, quantity.problem()));
                        }
                    }
                }
            }
        }
        return asked;
    }

    /** Returns every combination of an entry's values for the round and a target, with the date that goes with each horizon. */
    private List<Task> tasks(ModelTask entry, Target target) {
        Columns columns = round.columns();
        boolean counted = !entry.choices(columns.horizon()).isNone()
                && !entry.choices(columns.date()).isNone();
        Map<String, String> fixed = new LinkedHashMap<>(target.keys());
        if (!round.rules().idColumn().isEmpty()) {
            fixed.put(round.rules().idColumn(), round.id());
        }
        List<Task> tasks = List.of(new Task(fixed));
        for (String column : Stream.concat(columns.units().stream(), columns.all().stream())
                .distinct()
                .toList()) {
            if (!fixed.containsKey(column) && !(counted && column.equals(columns.date()))) {
                requireFewValues(
                        (long) tasks.size() * entry.choices(column).all().size());
                tasks = tasks.stream()
                        .flatMap(task -> entry.choices(column).all().stream()
                                .sorted(Cells::compare)
                                .map(value -> task.with(column, value)))
                        .toList();
            }
        }
        if (!counted) {
            return tasks;
        }
        List<Horizons> ways = hub.calendar.ways(round.rules(), target.step());
        if (ways.size() > 1) {
            hub.warnings.accept(Notice.of(
                    Kind.ASSUMPTION,
                    target.id()
                            + ": tasks.json does not settle how horizons are counted, and no accepted file shows it. Horizon 1 is taken to end on "
                            + ways.get(0).date(round.origin(), 1)
                            + ". If that is wrong, put one of the hub's files in its "
                            + hub.config.outputFolder() + "."));
        }
        tasks.stream()
                .filter(task -> entry.types().stream().anyMatch(type -> hub.selection.keeps(task, target, type.name())))
                .forEach(this::requireNearHorizon);
        List<Task> dated = tasks.stream()
                .map(task -> task.with(
                        columns.date(),
                        hub.calendar
                                .date(round, target, task)
                                .map(LocalDate::toString)
                                .orElse("")))
                .toList();
        dated.stream()
                .filter(task -> entry.misfits(task, columns.all()).equals(List.of(columns.date())))
                .filter(task -> entry.types().stream().anyMatch(type -> hub.selection.keeps(task, target, type.name())))
                .forEach(task -> draft.leaveOut(
                        target, task, Notice.of(Kind.HUB_RULE, "Their dates are not listed in tasks.json.")));
        return dated;
    }

    private void answer(List<Asked> asked, TargetData data, TargetForecast.Method method) {
        Target source = asked.get(0).quantity().source();
        Set<LocalDate> dates =
                asked.stream().flatMap(one -> one.quantity().dates().stream()).collect(Collectors.toSet());
        Attempt<TargetForecast> fit = Attempt.of(() -> new TargetForecast(
                hub,
                round,
                source,
                data.series(source, round.columns()),
                dates,
                new HubLeads(hub, round, data, method.forecaster()),
                method));
        if (fit.value().isEmpty()) {
            asked.forEach(one -> draft.leaveOut(one.slot().target(), one.task(), fit.problem()));
            return;
        }
        TargetForecast projection = fit.get();
        draft.note(projection.summary());
        boolean counts = projection.inWholeNumbers() && !source.isPercentage() && !source.isProportion();
        asked.stream()
                .collect(Collectors.groupingBy(
                        one -> projection.series().name(one.task()), LinkedHashMap::new, Collectors.toList()))
                .forEach((name, own) -> {
                    Execution.stopIfInterrupted();
                    Attempt<JoinedPaths> joined = Attempt.of(() -> projection.at(name));
                    for (Asked one : own) {
                        List<LocalDate> needed = one.quantity().dates().stream()
                                .map(projection.series()::dating)
                                .toList();
                        Attempt<Output> output =
                                Attempt.of(() -> new Answers(one.quantity(), joined.get(), needed, counts)
                                        .in(one.slot().type(), one.task()));
                        output.value()
                                .ifPresentOrElse(
                                        answer -> draft.add(answer, one.slot()),
                                        () -> draft.leaveOut(one.slot().target(), one.task(), output.problem()));
                    }
                });
    }
}
