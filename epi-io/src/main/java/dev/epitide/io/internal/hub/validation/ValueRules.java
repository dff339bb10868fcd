package dev.epitide.io.internal.hub.validation;

import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.file.Problem;
import dev.epitide.io.internal.source.CellText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The rules that one output can break alone. */
final class ValueRules {
    /** The hubverse's own check is R's all.equal. */
    private static final double SUM_TOLERANCE = 1.5e-8;

    private final MatchedOutput placed;
    private final boolean textIds;
    private final Output output;
    private final OutputType type;
    private final Consumer<Problem> faults;

    /** Takes whether the hub reads all ids as text, so that a number must be written as it lists it. */
    ValueRules(MatchedOutput placed, boolean textIds, Consumer<Problem> faults) {
        this.textIds = textIds;
        this.placed = placed;
        this.faults = faults;
        output = placed.output();
        type = placed.type();
    }

    void check(double population) {
        List<String> ids = type.is(OutputType.SAMPLE) ? output.ids : placed.ids();
        Map<String, Integer> first = new HashMap<>();
        for (int i = 0; i < ids.size(); i++) {
            Integer earlier = first.putIfAbsent(ids.get(i), i);
            if (earlier != null) {
                fault(i, "repeated", "It repeats row " + output.rows[earlier] + ".");
            }
            if (!type.is(OutputType.SAMPLE) && !type.ids().all().contains(ids.get(i))) {
                fault(
                        i,
                        "task",
                        "The output_type_id " + CellText.quote(output.ids.get(i)) + " is not one for " + type.name()
                                + ". It takes " + type.ids() + ".");
            } else if (textIds && !ids.get(i).equals(output.ids.get(i))) {
                fault(
                        i,
                        "task",
                        "The output_type_id " + CellText.quote(output.ids.get(i)) + " must be written " + ids.get(i)
                                + ", since the hub reads that column as text.");
            }
            checkValue(i, population);
        }
        if (!placed.missingIds().isEmpty()) {
            faults.accept(placed.problem(
                    "required",
                    "The " + type.name() + " rows of " + output.task + " lack the required output_type_id "
                            + Phrases.list(placed.missingIds()) + "."));
        }
        if (type.is(OutputType.QUANTILE) || type.is(OutputType.CDF)) {
            checkOrder(type.orderedIds().stream()
                    .filter(first::containsKey)
                    .map(first::get)
                    .filter(i -> !Double.isNaN(output.values[i]))
                    .toList());
        }
        double sum = first.values().stream().mapToDouble(i -> output.values[i]).sum();
        if (type.is(OutputType.PMF) && Math.abs(sum - 1) > SUM_TOLERANCE) {
            faults.accept(placed.problem(
                    "probabilities",
                    "The probabilities of " + output.task + " sum to " + NumberText.exact(Math.rint(sum * 1e9) / 1e9)
                            + ", and must sum to 1."));
        }
    }

    private void checkValue(int i, double population) {
        double value = output.values[i];
        if (type.whole() && value != Math.rint(value) && !Double.isNaN(value)) {
            fault(i, "value", "The value " + NumberText.exact(value) + " is not an integer.");
        }
        if (value < type.minimum() || value > type.maximum()) {
            fault(
                    i,
                    "value",
                    "The value " + NumberText.exact(value)
                            + (value < type.minimum()
                                    ? " is below the minimum, " + NumberText.exact(type.minimum())
                                    : " is above the maximum, " + NumberText.exact(type.maximum()))
                            + ".");
        }
        if (value >= population) {
            fault(
                    i,
                    "population",
                    "The count " + NumberText.exact(value) + " is not below the population, "
                            + NumberText.exact(population) + ".");
        }
    }

    private void checkOrder(List<Integer> rising) {
        for (int k = 1; k < rising.size(); k++) {
            int before = rising.get(k - 1);
            int i = rising.get(k);
            if (output.values[i] < output.values[before]) {
                fault(
                        i,
                        "order",
                        "The " + type.name() + " falls from " + NumberText.exact(output.values[before]) + " at "
                                + output.ids.get(before) + ", in row " + output.rows[before] + ", to "
                                + NumberText.exact(output.values[i]) + " at " + output.ids.get(i) + ".");
            }
        }
    }

    private void fault(int i, String rule, String message) {
        faults.accept(new Problem(output.rows[i], rule, message));
    }
}
