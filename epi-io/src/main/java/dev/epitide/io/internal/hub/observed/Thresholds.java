package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * How a value, or its change, becomes one of a target's classes. A value on a threshold belongs to the class that is further from zero.
 *
 * @param from the horizon from which the change is counted; none for classes of the value itself
 * @param per the number of people to which it is scaled, or {@code NaN}
 * @param least a smaller change, before any scaling, counts as none
 * @param byHorizon the thresholds; those for all horizons are under the empty text
 */
record Thresholds(
        List<String> classes,
        OptionalInt from,
        boolean relative,
        double per,
        double least,
        Map<String, List<Double>> byHorizon) {
    static final List<String> KEYS = List.of(
            "of",
            "season",
            "classes",
            "thresholds",
            "change_from_horizon",
            "relative",
            "per_population",
            "least_change");

    static Thresholds read(Json json) {
        List<String> classes = json.get("classes").required().texts();
        Json all = json.get("thresholds").required();
        Map<String, List<Double>> byHorizon = new HashMap<>();
        (all.fields().isEmpty() ? Map.of("", all) : all.fields()).forEach((horizon, list) -> {
            List<Double> cuts =
                    list.items().stream().map(cut -> cut.required().number(0)).toList();
            if (cuts.size() != classes.size() - 1
                    || !cuts.equals(cuts.stream().sorted().distinct().toList())) {
                throw list.invalid(
                        Phrases.count(classes.size() - 1L, "rising number") + ", one between each two classes");
            }
            byHorizon.put(horizon, cuts);
        });
        Json from = json.get("change_from_horizon");
        boolean relative = json.get("relative").isTrue();
        if (relative && from.isEmpty()) {
            throw json.get("relative").invalid("change_from_horizon beside it");
        }
        return new Thresholds(
                classes,
                from.isEmpty() ? OptionalInt.empty() : OptionalInt.of((int) from.number(0)),
                relative,
                json.get("per_population").number(Double.NaN),
                json.get("least_change").number(0),
                byHorizon);
    }

    /** Takes the value alone, or the earlier value and the value. */
    double classify(double[] values, List<Double> cuts, double population) {
        double raw = from.isPresent() ? values[1] - values[0] : values[0];
        if (Double.isNaN(raw)) {
            return raw;
        }
        double size = relative ? raw / values[0] : Double.isNaN(per) ? raw : raw * per / population;
        double counted = raw == 0 || Math.abs(raw) < least ? 0 : size;
        // 0.3 - 0.1 falls short of 0.2 by a rounding error.
        double nudged = counted * (1 + 1e-9);
        return (double) cuts.stream()
                .filter(cut -> cut < 0 ? nudged > cut : nudged >= cut)
                .count();
    }
}
