package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.search.SwarmOptimizer;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How a model is fitted. What is empty is decided for each location, by whether it has a lone series.
 *
 * @param fitsObservedStarts whether observed compartments have their starts fitted, and not taken from their first value
 * @param restart whether each stage is fitted by itself, from its own starting state
 */
public record FitOptions(
        Optional<LossFunction> loss,
        ReportedShare reporting,
        Optional<Boolean> fitsObservedStarts,
        StagePlan stages,
        boolean restart,
        boolean latestWaveOnly,
        Effort effort) {
    /**
     * How hard the search tries.
     *
     * @param sampling the moves of the posterior's chains; 0 draws no posterior
     */
    public record Effort(int particles, SwarmOptimizer optimizer, int swarms, boolean polish, int sampling) {}

    /**
     * The options for one location.
     *
     * @param reporting the share of the population that the data speaks for, or nothing if it is to be fitted
     */
    record Decided(LossFunction loss, OptionalDouble reporting, boolean fitsObservedStarts) {}

    Decided decide(List<ObservedSeries> observations) {
        boolean lone = observations.size() == 1;
        OptionalDouble unstated =
                lone || reporting == ReportedShare.Unstated.FIT ? OptionalDouble.empty() : OptionalDouble.of(1);
        return new Decided(
                loss.orElse(
                        lone && observations.get(0).counted() ? LossFunction.NEGATIVE_BINOMIAL : LossFunction.SQUARES),
                reporting instanceof ReportedShare.Stated stated ? OptionalDouble.of(stated.share()) : unstated,
                fitsObservedStarts.orElse(lone));
    }
}
