package dev.epitide.compartmental.internal.simulation;

import dev.epitide.compartmental.internal.observation.ObservationNoise;
import dev.epitide.compartmental.internal.observation.ObservedSeries;
import dev.epitide.core.Measure;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.function.Supplier;

/**
 * An observed series as a forecast goes on with it.
 *
 * @param totalSoFar the total to which new counts are added, or {@code NaN} if the series is fitted as the user gave it
 */
record ProjectedSeries(ObservedSeries series, ObservationNoise noise, double totalSoFar) {
    /** Where a total stops short of the end of the data, the fitted counts make up the rest. */
    static ProjectedSeries of(ObservedSeries series, ObservationNoise noise, TimeSeries fitted) {
        TimeSeries given = series.given().trimmed();
        return new ProjectedSeries(
                series,
                noise,
                given.measure() == series.data().measure()
                        ? Double.NaN
                        : given.value(given.end())
                                + Math.rint(DoubleArrays.sum(
                                        fitted.from(given.end().plusDays(1)).values())));
    }

    /** Adds noise to the expected values, by draw and step, and gives so many paths. */
    SeriesForecast forecast(Supplier<double[][]> expectation, int count, int horizon, long seed) {
        TimeSeries history = series.data();
        TimeSeries known = history.trimmed();
        SeriesForecast forecast = SeriesForecast.ofPaths(history, () -> {
            double[][] expected = expectation.get();
            double[][] paths = new double[count][];
            for (int i = 0; i < count; i++) {
                double[] path = noise.around(
                        DoubleArrays.last(expected[i % expected.length], horizon), SeededRandom.seed(seed, i));
                for (int step = 0; history.measure() == Measure.RUNNING_TOTAL && step < horizon; step++) {
                    path[step] = Math.max(path[step], step == 0 ? known.value(known.size() - 1) : path[step - 1]);
                }
                paths[i] = path;
            }
            return paths;
        });
        return Double.isNaN(totalSoFar) ? forecast : forecast.toRunningTotal(totalSoFar);
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("target", series.snapshot())
                .with("noise", noise.snapshot())
                .with("totalSoFar", totalSoFar);
    }

    static ProjectedSeries restore(Snapshot saved) {
        return new ProjectedSeries(
                ObservedSeries.restore(saved.child("target")),
                ObservationNoise.restore(saved.child("noise")),
                saved.number("totalSoFar"));
    }
}
