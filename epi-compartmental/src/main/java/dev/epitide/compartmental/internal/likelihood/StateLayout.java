package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.definition.Populations;
import dev.epitide.core.internal.numbers.Bounds;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Where each thing stands in a filter's state, and how that state is moved without making or losing people. */
final class StateLayout {
    /** The largest change that one update makes to the logarithm of a compartment. */
    private static final double LARGEST_SHIFT = 12;

    final int compartments;
    final int drifts;
    final int size;

    /** The sets of compartments between which people move. */
    private final int[][] flowComponents;

    private final boolean[] open;

    /** The numbers of people that are in no such set: the other compartments, and the reports. */
    private final int[] alone;

    /** Takes for each flow component its compartments, and whether people can enter or leave it. */
    StateLayout(int compartments, int drifts, int series, int[][] flowComponents, boolean[] open) {
        this.compartments = compartments;
        this.drifts = drifts;
        this.flowComponents = flowComponents;
        this.open = open;
        size = compartments + 2 * drifts + series;
        alone = IntStream.concat(
                        IntStream.range(0, compartments)
                                .filter(c -> Arrays.stream(flowComponents)
                                        .flatMapToInt(Arrays::stream)
                                        .noneMatch(member -> member == c)),
                        IntStream.range(output(0), size))
                .toArray();
    }

    static StateLayout of(EstimationProblem problem) {
        List<String> names = problem.model.compartments();
        Populations populations = problem.transmission.populations;
        List<Set<String>> kept = populations.flowComponents().stream()
                .filter(flowComponent ->
                        flowComponent.size() > 1 && flowComponent.stream().allMatch(populations::holdsMembers))
                .toList();
        boolean[] open = new boolean[kept.size()];
        for (int k = 0; k < open.length; k++) {
            open[k] = kept.get(k).stream().anyMatch(populations::isOpen);
        }
        return new StateLayout(
                names.size(),
                problem.model.drifting().size(),
                problem.data.length,
                kept.stream()
                        .map(flowComponent ->
                                flowComponent.stream().mapToInt(names::indexOf).toArray())
                        .toArray(int[][]::new),
                open);
    }

    int drift(int number) {
        return compartments + number;
    }

    int velocity(int number) {
        return compartments + drifts + number;
    }

    int output(int series) {
        return compartments + 2 * drifts + series;
    }

    /** Moves numbers of people on the log scale and the drifts on their own. A flow component's total moves only as far as that is linear, and only if it can. */
    void move(double[] state, double[] shift) {
        for (int k = 0; k < flowComponents.length; k++) {
            double before = 0;
            double change = 0;
            double after = 0;
            for (int c : flowComponents[k]) {
                before += state[c];
                change += open[k] ? state[c] * shift[c] : 0;
                state[c] = moved(state[c], shift[c]);
                after += state[c];
            }
            double factor = after > 0 ? Math.max(before / 2, before + change) / after : 1;
            for (int c : flowComponents[k]) {
                state[c] *= factor;
            }
        }
        for (int i = compartments; i < output(0); i++) {
            state[i] += shift[i];
        }
        for (int i : alone) {
            state[i] = moved(state[i], shift[i]);
        }
    }

    private static double moved(double people, double shift) {
        return Math.max(
                0,
                (people + KalmanState.FLOOR) * Math.exp(Bounds.clamp(shift, -LARGEST_SHIFT, LARGEST_SHIFT))
                        - KalmanState.FLOOR);
    }
}
