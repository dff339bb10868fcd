package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Distribution;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The combined quantiles of {@code auto} for one location. A model keeps this, so its forecast stays the same when the members change.
 *
 * @param last the last value, which is kept for its date, calendar and measure
 * @param factors what one case is worth in the series' units, at each of the next seven steps and so on
 * @param quantiles of the logarithm of one more than the cases, at the hub levels, for each of the steps
 * @param yearly whether steps past the last repeat those of a year before; else they hold the last and widen
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record QuantileForecast(TimeSeries last, double[] factors, int[] steps, double[][] quantiles, boolean yearly) {

    /** The quantiles are rounded to so many parts of 1, which halves the size of a file. */
    private static final double PRECISION = 1e6;

    static QuantileForecast of(NormalisedSeries normalised, int[] steps, double[][] quantiles, boolean yearly) {
        double ceiling = normalised.ceiling();
        return new QuantileForecast(
                normalised.series.from(normalised.series.end()),
                DoubleArrays.fill(7, step -> normalised.unit * normalised.effect(normalised.last() + 1 + step)),
                steps,
                Arrays.stream(quantiles)
                        .map(row -> Arrays.stream(row)
                                .map(log -> Math.rint(Bounds.clamp(log, 0, ceiling) * PRECISION) / PRECISION)
                                .sorted()
                                .toArray())
                        .toArray(double[][]::new),
                yearly);
    }

    SeriesForecast forecast(int horizon) {
        int year = Steps.perYear(last.frequency().days());
        return SeriesForecast.of(
                last,
                IntStream.rangeClosed(1, horizon)
                        .mapToObj(step -> {
                            int beyond = yearly ? Math.max(0, step - steps[steps.length - 1]) : 0;
                            double[] logs = HorizonGrid.at(steps, quantiles, step - (beyond + year - 1) / year * year);
                            return Distribution.ofQuantiles(
                                    Distribution.hubLevels(),
                                    DoubleArrays.fill(
                                            logs.length,
                                            q -> Math.min(
                                                    Bounds.LARGEST_COUNT,
                                                    factors[(step - 1) % 7] * Math.expm1(logs[q]))));
                        })
                        .toList());
    }

    Snapshot snapshot() {
        return Snapshot.empty()
                .with("last", last)
                .with("factors", factors)
                .with("steps", Arrays.stream(steps).asDoubleStream().toArray())
                .with("logQuantiles", quantiles)
                .with("yearly", Boolean.toString(yearly));
    }

    static QuantileForecast restore(Snapshot saved) {
        return new QuantileForecast(
                saved.series("last"),
                saved.numbers("factors"),
                Arrays.stream(saved.numbers("steps"))
                        .mapToInt(step -> (int) step)
                        .toArray(),
                saved.matrix("logQuantiles"),
                Boolean.parseBoolean(saved.text("yearly")));
    }
}
