package dev.epitide.compartmental.internal.inference;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.observation.ObservedSeries;
import dev.epitide.compartmental.internal.observation.StagePlan;
import dev.epitide.compartmental.internal.search.BatchFunction;
import dev.epitide.compartmental.internal.search.PolishedSwarm;
import dev.epitide.compartmental.internal.search.SwarmOptimizer;
import dev.epitide.compartmental.internal.search.SwarmParticles;
import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * How a model is fitted. What is empty is decided for each location, by its series.
 *
 * @param fitsObservedStarts whether observed compartments have their starts fitted, and not taken from their first value
 * @param restart whether each stage is fitted by itself, from its own starting state
 * @param lastDays the days at the end of the data that are fitted, or 0 for all
 */
public record FitOptions(
        Optional<NoiseFamily> loss,
        ReportedShare reporting,
        double attackRate,
        Optional<Boolean> fitsObservedStarts,
        StagePlan stages,
        boolean restart,
        boolean latestWaveOnly,
        int lastDays,
        Effort effort) {
    /**
     * How hard the search tries.
     *
     * @param sampling the most moves of the posterior's chains; 0 draws no posterior
     */
    public record Effort(
            int particles, SwarmOptimizer optimizer, int swarms, boolean polish, int sampling, Execution execution) {
        /**
         * What one thread needs to minimise a function.
         *
         * @param batch the function for a whole swarm
         * @param single the function for one point
         * @param local the local search, which is used if the effort has one
         */
        record Objective(BatchFunction batch, BatchFunction single, UnaryOperator<double[]> local) {}

        /** Returns the best point of all swarms, or of one that starts from a guess. */
        double[] search(int dimensions, double[] guess, Supplier<Objective> objectives, long seed) {
            return execution
                    .map("Searching", guess.length == 0 && dimensions > 0 ? swarms : 1, i -> {
                        Objective objective = objectives.get();
                        UnaryOperator<double[]> polished = polish ? objective.local() : UnaryOperator.identity();
                        SwarmParticles swarm = new SwarmParticles(
                                new double[dimensions],
                                DoubleArrays.fill(dimensions, d -> 1),
                                particles,
                                guess.length == 0 ? guess : polished.apply(guess),
                                new SeededRandom(SeededRandom.seed(seed, i)));
                        double[] point = new PolishedSwarm(optimizer, swarm, polished, objective.single())
                                .minimize(objective.batch());
                        return Map.entry(objective.single().at(point), point);
                    })
                    .stream()
                    .filter(found -> Double.isFinite(found.getKey()))
                    .min(Map.Entry.comparingByKey())
                    .orElseThrow(
                            () -> new InputException(
                                    "No parameters within the bounds give a valid solution. Check that no rate is negative and that the population holds the starting sizes, and narrow the bounds."))
                    .getValue();
        }
    }

    /** Returns the share of the population that the data speaks for, or nothing if it is to be fitted. */
    OptionalDouble reportingOf(List<ObservedSeries> observations) {
        if (reporting instanceof ReportedShare.Stated stated) {
            return OptionalDouble.of(stated.share());
        }
        return observations.size() == 1 || reporting == ReportedShare.Unstated.FIT
                ? OptionalDouble.empty()
                : OptionalDouble.of(1);
    }

    /** If a series has observation noise, its first value is an estimate of the starting size, and not the size itself. */
    boolean fitsStartsOf(List<ObservedSeries> observations) {
        return fitsObservedStarts.orElse(observations.size() == 1
                || observations.stream()
                        .anyMatch(series -> series.reading().noise().isPresent()));
    }
}
