package dev.epitide.io.internal.hub.config;

import dev.epitide.core.Frequency;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The task columns of a round, and what each is for. A part that no column plays has the empty name.
 *
 * @param origin holds the date from which horizons are counted
 * @param date holds the date of the value that is forecast
 * @param units tell one series from another, as the location and the age group do
 */
public record Columns(
        Map<String, Choices> choices,
        String origin,
        List<String> targets,
        String horizon,
        String date,
        List<String> units) {
    private static final Pattern ORIGIN = Pattern.compile("(?i).*(origin|reference|forecast|nowcast|round).*");
    private static final Pattern HORIZON = Pattern.compile("(?i).*(horizon|ahead|lead|step).*");

    /** Names help, but a column is mostly known by its values: the other dates are the targets', and small whole numbers are horizons. */
    static Columns read(Json round) {
        List<Json> entries = round.get("model_tasks").required().items();
        Map<String, Choices> choices = new LinkedHashMap<>();
        entries.stream()
                .flatMap(entry -> entry.get("task_ids").fields().keySet().stream())
                .distinct()
                .forEach(column -> choices.put(
                        column,
                        Choices.union(entries.stream()
                                .map(entry -> Choices.read(entry.get("task_ids").get(column))))));
        List<Json> metadata = entries.stream()
                .flatMap(entry -> entry.get("target_metadata").items().stream())
                .toList();
        List<String> targets = metadata.stream()
                .flatMap(target -> target.get("target_keys").fields().keySet().stream())
                .distinct()
                .toList();
        List<String> dated =
                matching(choices, (column, values) -> !values.dates().isEmpty());
        String named = round.get("round_id_from_variable").isTrue()
                ? round.get("round_id").text()
                : round.get("submissions_due").get("relative_to").text();
        String origin = dated.contains(named) ? named : first(dated.stream().filter(ORIGIN.asMatchPredicate()));
        String date = first(dated.stream()
                .filter(column -> !column.equals(origin))
                .sorted(Comparator.comparing(column -> !column.contains("target"))));
        List<String> whole = matching(
                choices,
                (column, values) -> !targets.contains(column)
                        && values.all().stream()
                                .allMatch(value -> value.matches("-?\\d{1,3}")
                                        || (HORIZON.matcher(column).matches() && value.matches("-?\\d{1,9}"))));
        boolean ahead =
                metadata.stream().anyMatch(target -> target.get("is_step_ahead").isTrue());
        List<String> numbers = matching(
                choices,
                (column, values) -> whole.contains(column)
                        && values.numeric()
                        && !column.matches("(?i).*(location|region|age|scenario).*"));
        String horizon = first(Stream.concat(
                whole.stream().filter(HORIZON.asMatchPredicate()),
                numbers.stream().filter(column -> ahead && numbers.size() == 1)));
        List<String> taken = List.of(origin, date, horizon, named);
        return new Columns(
                choices,
                origin,
                targets,
                horizon,
                date,
                matching(choices, (column, values) -> !targets.contains(column) && !taken.contains(column)));
    }

    private static List<String> matching(Map<String, Choices> choices, BiPredicate<String, Choices> test) {
        return choices.entrySet().stream()
                .filter(column -> test.test(column.getKey(), column.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static String first(Stream<String> columns) {
        return columns.findFirst().orElse("");
    }

    public List<String> all() {
        return List.copyOf(choices.keySet());
    }

    /** Returns the values of a column in any entry of {@code model_tasks}. */
    public Choices of(String column) {
        return choices.getOrDefault(column, Choices.NONE);
    }

    public OptionalInt horizonOf(Task task) {
        double steps = Cells.number(task.get(horizon));
        return Double.isNaN(steps) ? OptionalInt.empty() : OptionalInt.of((int) steps);
    }

    /** Returns a task without its date where that follows from its horizon, so that it is the same whether or not the date is right. */
    public Task free(Task task) {
        return horizonOf(task).isPresent() ? task.without(date) : task;
    }

    /** Returns the step of a target that states none: the least gap between the listed dates. */
    Frequency usualStep() {
        NavigableSet<LocalDate> dates = of(date).dates();
        long gap = dates.stream()
                .skip(1)
                .mapToLong(day -> ChronoUnit.DAYS.between(dates.lower(day), day))
                .min()
                .orElse(7);
        return gap < 7 ? Frequency.DAILY : gap < 28 ? Frequency.WEEKLY : Frequency.MONTHLY;
    }
}
