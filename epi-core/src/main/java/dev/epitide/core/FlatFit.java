package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The last value, and the sizes of the past one-step changes. */
final class FlatFit implements LocationFit {
    private static final int PATHS = 2_000;

    private final TimeSeries history;
    private final double[] changes;
    private final long seed;

    FlatFit(TimeSeries history, double[] changes, long seed) {
        this.history = history;
        this.changes = changes.clone();
        this.seed = seed;
    }

    static FlatFit restore(Snapshot saved) {
        return new FlatFit(saved.series("history"), saved.numbers("changes"), Long.parseLong(saved.text("seed")));
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return SeriesForecast.ofPaths(history, () -> paths(horizon));
    }

    /** Every step uses the same even spread of changes in a new order, and paths come in mirrored pairs. */
    private double[][] paths(int horizon) {
        double[] both = DoubleStream.concat(
                        Arrays.stream(changes), Arrays.stream(changes).map(change -> -change))
                .sorted()
                .toArray();
        double[] spread = DoubleArrays.fill(PATHS / 2, i -> Quantiles.ofSorted(both, 0.5 + (i + 0.5) / PATHS));
        double last = history.value(history.size() - 1);
        double[][] paths = new double[PATHS][horizon];
        double[] walk = new double[spread.length];
        SeededRandom random = new SeededRandom(seed);
        for (int step = 0; step < horizon; step++) {
            int[] order = random.permutation(spread.length);
            for (int i = 0; i < walk.length; i++) {
                walk[i] += random.bits() < 0 ? spread[order[i]] : -spread[order[i]];
                // One pair stays put, so that the median is exactly the last value.
                double move = i == 0 ? 0 : walk[i];
                paths[2 * i][step] = Math.max(0, last + move);
                paths[2 * i + 1][step] = Math.max(0, last - move);
            }
        }
        return paths;
    }

    @Override
    public Optional<TimeSeries> fitted() {
        return Optional.of(
                history.withValues(DoubleArrays.fill(history.size(), i -> i == 0 ? Double.NaN : history.value(i - 1))));
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("history", history)
                .with("changes", changes)
                .with("seed", Long.toString(seed));
    }
}
