package dev.epitide.compartmental.internal.simulation;

import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Saves a fitted model's parameters. A function of time cannot be saved, so its value is, at every step that the longest forecast can take. */
final class SavedParameters {
    private SavedParameters() {}

    static List<Snapshot> snapshot(ModelDefinition model, int originTime, int days, int stepsPerDay) {
        List<Snapshot> parameters = new ArrayList<>();
        model.rules().forEach((name, rule) -> {
            double[] values = rule instanceof ParameterRule.Varying varying
                    ? DoubleArrays.fill(
                            days * stepsPerDay,
                            step -> varying.ofDay().applyAsDouble(originTime + (step + 0.5) / stepsPerDay))
                    : new double[0];
            int length = values.length;
            while (length > 1 && values[length - 1] == values[length - 2]) {
                length--;
            }
            parameters.add(Snapshot.empty().with("name", name).with("byStep", Arrays.copyOf(values, length)));
        });
        return parameters;
    }

    /** The last value of a function holds from there on. The saved inputs hold the values of all other parameters. */
    static Map<String, ParameterRule> restore(List<Snapshot> saved, int originTime, int stepsPerDay) {
        Map<String, ParameterRule> parameters = new LinkedHashMap<>();
        for (Snapshot parameter : saved) {
            double[] byStep = parameter.numbers("byStep");
            parameters.put(
                    parameter.text("name"),
                    byStep.length == 0
                            ? new ParameterRule.Fixed(List.of(0.0))
                            : new ParameterRule.Varying(day -> byStep[
                                    (int) Bounds.clamp((day - originTime) * stepsPerDay, 0, byStep.length - 1)]));
        }
        return parameters;
    }
}
