package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.solver.NextGenerationMatrix;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.core.Estimate;
import dev.epitide.core.Frequency;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The result of one {@link StretchEstimator}.
 *
 * @param best the best parameters and starting state, in one lane
 * @param draws those of the posterior's draws, or the best again if none were drawn
 * @param values the best value of each unknown
 * @param drawn each unknown's draws
 */
public record StretchEstimate(
        List<ObservedSeries> observations,
        SolverInputs best,
        SolverInputs draws,
        int stepsPerDay,
        double loss,
        ObservationNoise noise,
        Map<String, Double> values,
        Map<String, double[]> drawn,
        List<String> warnings) {
    /** Returns the parameters and R0, with 95% intervals. */
    List<Estimate> estimates(ModelDefinition model, String location, double population, UnaryOperator<String> label) {
        List<Estimate> estimates = new ArrayList<>();
        values.forEach((name, value) -> {
            double[] sample = drawn.getOrDefault(name, new double[0]);
            if (name.equals(EstimationProblem.REPORTING)) {
                estimates.add(estimate(location, label.apply("capacity"), value, sample));
                if (!Double.isNaN(population)) {
                    estimates.add(estimate(
                            location,
                            label.apply(name),
                            value / population,
                            DoubleArrays.fill(sample.length, i -> sample[i] / population)));
                }
            } else {
                estimates.add(estimate(location, label.apply(name), value, sample));
            }
        });
        NextGenerationMatrix matrix = new NextGenerationMatrix(model);
        for (int stage = 0; stage < best.stageDays.length; stage++) {
            double r0 = matrix.basic(best, stage)[0];
            if (Double.isFinite(r0)) {
                estimates.add(estimate(
                        location,
                        label.apply(best.stageDays.length > 1 ? EstimationProblem.inStage("R0", stage) : "R0"),
                        r0,
                        drawn.isEmpty() ? new double[0] : matrix.basic(draws, stage)));
            }
        }
        if (Double.isFinite(noise.size())) {
            estimates.add(Estimate.of(location, label.apply("dispersion"), noise.size()));
        }
        estimates.add(Estimate.of(location, label.apply("loss"), loss));
        return estimates;
    }

    private static Estimate estimate(String location, String name, double value, double[] sample) {
        return new Estimate(location, name, value, Quantiles.of(sample, 0.025), Quantiles.of(sample, 0.975));
    }

    /** Returns each observation's fitted values on its own dates. */
    List<TimeSeries> fitted(ModelDefinition model) {
        TimeSeries target = observations.get(0).data();
        Frequency frequency = target.frequency();
        double[][] expected = new ExpectedObservations(model, observations, best, stepsPerDay)
                .firstLane(frequency.between(best.origin, target.end()));
        return IntStream.range(0, expected.length)
                .mapToObj(o -> {
                    TimeSeries data = observations.get(o).data();
                    return data.withValues(DoubleArrays.fill(
                            data.size(), i -> expected[o][frequency.between(best.origin, data.date(i))]));
                })
                .toList();
    }
}
