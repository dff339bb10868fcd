package dev.epitide.io.internal.hub.config;

import dev.epitide.core.Frequency;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What is forecast.
 *
 * @param keys the cells by which a row names it; none in a hub with one target
 * @param type the hubverse's word, such as continuous, ordinal or date
 * @param step how long a horizon is
 */
public record Target(
        String id,
        String name,
        Map<String, String> keys,
        String units,
        String type,
        boolean stepAhead,
        Frequency step) {
    static Target read(Json json, Frequency usualStep) {
        Map<String, String> keys = new LinkedHashMap<>();
        json.get("target_keys")
                .fields()
                .forEach((column, value) -> keys.put(
                        column,
                        value.items().isEmpty() ? "" : value.items().get(0).text()));
        return new Target(
                json.get("target_id").required().text(),
                json.get("target_name").text(),
                keys,
                json.get("target_units").text().toLowerCase(Locale.ROOT),
                json.get("target_type").text(),
                json.get("is_step_ahead").isTrue(),
                Arrays.stream(Frequency.values())
                        .filter(step -> step.unit().equals(json.get("time_unit").text()))
                        .findFirst()
                        .orElse(usualStep));
    }

    /** Returns the ids of those that are series. */
    public static List<String> seriesAmong(Collection<Target> targets) {
        return targets.stream()
                .filter(Target::isSeries)
                .map(Target::id)
                .distinct()
                .toList();
    }

    public boolean names(Task task) {
        return keys.entrySet().stream().allMatch(key -> task.get(key.getKey()).equals(key.getValue()));
    }

    /** Returns whether it is the value of a series on a date, and not something read from one, such as a peak or a class. */
    public boolean isSeries() {
        return type.matches("continuous|discrete|") && (stepAhead || !isPeak());
    }

    public boolean isPeak() {
        return !stepAhead && words().contains("peak");
    }

    public boolean isCount() {
        return units.matches("counts?");
    }

    public boolean isPercentage() {
        return units.matches(".*(%|percent|\\bpct\\b).*");
    }

    public boolean isProportion() {
        return !isPercentage() && units.matches(".*\\b(proportion|fraction)s?\\b.*");
    }

    /** Returns the words of the id and the name. */
    public Set<String> words() {
        return Set.copyOf(List.of((id + " " + name).toLowerCase(Locale.ROOT).split("[^\\p{L}\\p{N}]+", -1)));
    }
}
