package dev.epitide.hybrid.internal.lsnet;

import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.neural.Training;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Trains LS-Net on a location.
 *
 * @param windows the most training windows, counted back from the end
 * @param origins the earlier origins whose held-out errors give the intervals
 */
public record LsNetEstimator(int networks, int units, int windows, int origins, Training training) {
    public static final int FEWEST_VALUES = RateNetwork.WINDOW + 3;
    private static final int TRIAL_STEPS = 7;

    public NetworkEnsemble fit(Location location, long seed) {
        TimeSeries target = location.target();
        Requirements.requireValues(target, FEWEST_VALUES);
        ErrorBands bands = ErrorBands.rolling(
                target,
                FEWEST_VALUES,
                origins,
                TRIAL_STEPS,
                (known, steps) -> train(
                                location.mapSeries(series -> series.until(target.date(known - 1))),
                                1,
                                SeededRandom.seed(seed, -known))
                        .medians(steps));
        return train(location, networks, seed).withBands(bands);
    }

    private NetworkEnsemble train(Location location, int count, long seed) {
        double population = Requirements.population(location);
        SeirStates states = new SeirStates(location);
        int first = Math.max(0, states.rows.length - windows - RateNetwork.WINDOW);
        double[][] rows = Arrays.copyOfRange(states.rows, first, states.rows.length);
        if (Arrays.stream(rows).anyMatch(state -> DoubleArrays.sum(state) > population)) {
            throw new InputException("Its cases outnumber the population of " + NumberText.rounded(population)
                    + ". Check the population, and whether the values are running totals.");
        }
        TimeSeries target = location.target().from(location.target().date(first));

        List<RateNetwork> trained = IntStream.range(0, count)
                .mapToObj(i -> new RateNetwork(units, SeededRandom.seed(seed, i))
                        .train(rows, population, target.frequency().days(), training))
                .toList();
        return new NetworkEnsemble(
                location.name(),
                target,
                rows,
                states.reading,
                states.estimatedExposed,
                population,
                trained,
                ErrorBands.UNTRIED);
    }
}
