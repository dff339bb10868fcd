package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.likelihood.DriftSmoother;
import dev.epitide.compartmental.internal.likelihood.Segment;
import dev.epitide.compartmental.internal.observation.ExpectedObservations;
import dev.epitide.compartmental.internal.observation.ObservationNoise;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.Stepping;
import dev.epitide.core.Estimate;
import dev.epitide.core.Frequency;
import dev.epitide.core.Notice;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The fit of one segment.
 *
 * @param best the best parameters and starting state, in one lane
 * @param draws those of the posterior's draws, or the best again if none were drawn
 * @param noise that of each observed series
 * @param estimates without their location
 * @param values the best value of each unknown
 * @param drawn the posterior's draws of each figure
 */
public record SegmentEstimate(
        Segment segment,
        SolverInputs best,
        DriftSmoother.FinalStates draws,
        Stepping stepping,
        double loss,
        double aic,
        List<ObservationNoise> noise,
        List<Estimate> estimates,
        Map<String, Double> values,
        Map<String, double[]> drawn,
        List<Notice> warnings) {
    /** Returns each observation's fitted values on its own dates. */
    public List<TimeSeries> fitted() {
        Frequency frequency = segment.target().frequency();
        double[][] expected = new ExpectedObservations(segment.model(), segment.observations(), best, stepping)
                .firstLane(frequency.between(best.origin, segment.target().end()));
        return IntStream.range(0, expected.length)
                .mapToObj(o -> {
                    TimeSeries data = segment.observations().get(o).data();
                    return data.withValues(DoubleArrays.fill(
                            data.size(), i -> expected[o][frequency.between(best.origin, data.date(i))]));
                })
                .toList();
    }
}
