package dev.epitide.compartmental.internal.likelihood;

import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.Stepping;
import dev.epitide.core.Frequency;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The smoothed course of the drifting parameters, and the filtered state at the end of the data, at some points of the parameter space. */
public final class DriftSmoother {
    /**
     * States from which a forecast goes on.
     *
     * @param inputs with their origin at the end of the data, and each drifting parameter at its own value
     * @param drifts by lane, the logarithm of each drift's factor, and then each drift's velocity
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record FinalStates(SolverInputs inputs, double[][] drifts) {}

    private final DriftFilter filter;
    private final EstimationProblem problem;
    private final StateLayout layout;

    /** By point and step, the mean and the variances. */
    private final List<List<double[][]>> smoothed;

    /** Takes points by dimension and point, all of which must be possible. */
    public DriftSmoother(EstimationProblem problem, double[][] whole, int count, Stepping stepping) {
        this.problem = problem;
        filter = new DriftFilter(problem, count, stepping, true);
        filter.evaluate(whole, new double[count]);
        layout = filter.layout;
        smoothed = Arrays.stream(filter.estimates)
                .map(estimate -> BrysonFrazierSmoother.smooth(filter.layout, estimate.steps))
                .toList();
    }

    /** Returns the first point's likeliest course, with a stage for each step. After the data, the rates stay as they last were. */
    public SolverInputs likeliest() {
        SolverInputs first = filter.points.inputs.select(new int[1]);
        Frequency frequency = problem.segment.target().frequency();
        int last = problem.lastStep;
        double[][][] parameters = new double[last + 1][][];
        double[][][] states = new double[last + 1][][];
        for (int step = 0; step <= last; step++) {
            double[] during = smoothed.get(0).get(Math.min(last, step + 1))[0];
            parameters[step] =
                    Arrays.stream(first.parameters[0]).map(double[]::clone).toArray(double[][]::new);
            for (int d = 0; d < layout.drifts; d++) {
                parameters[step][filter.drifting[d]][0] *= DriftLaw.factor(during[layout.drift(d)]);
            }
            states[step] = BatchFunction.alone(Arrays.copyOf(smoothed.get(0).get(step)[0], layout.compartments));
        }
        return first.anchored(
                IntStream.rangeClosed(0, last)
                        .map(step -> first.dayOf(frequency.plus(first.origin, step)))
                        .toArray(),
                parameters,
                states);
    }

    /** Returns values of a drifting parameter during a step: the first point's likeliest, then draws over all points. */
    public double[] values(int drift, int step, int draws, SeededRandom random) {
        double[] own = filter.points.inputs.parameters[0][filter.drifting[drift]];
        int place = layout.drift(drift);
        return DoubleArrays.fill(1 + draws, i -> {
            double[][] estimate = smoothed.get(i % own.length).get(step);
            return own[i % own.length]
                    * DriftLaw.factor(
                            estimate[0][place] + (i == 0 ? 0 : Math.sqrt(estimate[1][place]) * random.normal()));
        });
    }

    /** Draws at least so many states at the end of the data, evenly over the points. */
    public FinalStates finalStates(int count, SeededRandom random) {
        int points = filter.estimates.length;
        int pairs = (count + 2 * points - 1) / (2 * points);
        List<double[]> states = Arrays.stream(filter.estimates)
                .flatMap(estimate -> estimate.draw(pairs, random).stream())
                .toList();
        SolverInputs inputs = filter.points
                .inputs
                .select(IntStream.range(0, states.size())
                        .map(lane -> lane / (2 * pairs))
                        .toArray())
                .movedTo(problem.segment.target().end());
        IntStream.range(0, layout.compartments)
                .forEach(c -> Arrays.setAll(inputs.start[c], lane -> states.get(lane)[c]));
        return new FinalStates(
                inputs,
                states.stream()
                        .map(state -> Arrays.copyOfRange(state, layout.compartments, layout.output(0)))
                        .toArray(double[][]::new));
    }
}
