package dev.epitide.io.internal.hub.config;

import dev.epitide.core.Frequency;
import java.time.LocalDate;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.stream.Stream;

/** One entry of {@code rounds}, which may serve a whole season of them. */
public final class RoundRules {
    /** A hub that is always open may give a deadline of centuries. */
    private static final int FURTHEST_DEADLINE_DAYS = 10_000_000;

    /** Where a row belongs. */
    public record Slot(ModelTask entry, Target target, OutputType type) {}

    private final Columns columns;
    private final List<ModelTask> entries;
    private final String idColumn;
    private final List<String> formats;
    private final Json json;

    RoundRules(Json json, List<String> hubFormats) {
        this.json = json;
        columns = Columns.read(json);
        Frequency usualStep = columns.usualStep();
        entries = json.get("model_tasks").items().stream()
                .map(entry -> new ModelTask(entry, usualStep))
                .toList();
        idColumn = json.get("round_id_from_variable").isTrue()
                ? json.get("round_id").required().text()
                : "";
        if (!idColumn.isEmpty() && columns.of(idColumn).isNone()) {
            throw json.get("round_id").invalid("the name of a task id that lists the rounds");
        }
        formats = json.get("file_format").isEmpty()
                ? hubFormats
                : json.get("file_format").texts();
    }

    public Columns columns() {
        return columns;
    }

    public List<ModelTask> entries() {
        return entries;
    }

    /** Returns the column that holds the round, or the empty text. */
    public String idColumn() {
        return idColumn;
    }

    public List<String> formats() {
        return formats;
    }

    public Stream<Target> targets() {
        return entries.stream().flatMap(entry -> entry.targets().stream()).distinct();
    }

    public List<HubRound> rounds() {
        NavigableSet<LocalDate> origins = columns.of(columns.origin()).dates();
        Collection<String> ids = idColumn.isEmpty()
                ? List.of(json.get("round_id").required().text())
                : columns.of(idColumn).all();
        return ids.stream()
                .map(id -> {
                    Optional<LocalDate> date = origins.size() == 1 ? Optional.of(origins.first()) : Cells.date(id);
                    return new HubRound(id, date, due("start", date), due("end", date), this);
                })
                .toList();
    }

    private Optional<LocalDate> due(String end, Optional<LocalDate> round) {
        Json when = json.get("submissions_due").get(end);
        if (when.isNumber() && !(Math.abs(when.number(0)) <= FURTHEST_DEADLINE_DAYS)) {
            throw when.invalid("a date, or a number of days up to " + FURTHEST_DEADLINE_DAYS);
        }
        return when.isNumber() ? round.map(date -> date.plusDays((long) when.number(0))) : Cells.date(when.text());
    }

    /** Finds the first entry that takes a task, as a whole, in an output type. */
    public Optional<Slot> slot(Task task, String type) {
        List<String> all = columns.all();
        return entries.stream()
                .filter(entry -> entry.misfits(task, all).isEmpty())
                .flatMap(entry ->
                        entry
                                .type(type)
                                .flatMap(known -> entry.target(task).map(target -> new Slot(entry, target, known)))
                                .stream())
                .findFirst();
    }
}
