package dev.epitide.hybrid.internal.auto.pretrained;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How an invented health system counts an epidemic: over a background, with a drifting share, noise, weekdays, changes of definition, accidents and gaps. */
final class SimulatedReports {
    private final SeededRandom random;
    private final Frequency frequency;
    private final int size;

    /** The share of a week that a step is, by which weekly habits are converted. */
    private final double weeks;

    private final double background;
    private final double peak;
    private final double drift;
    private final double driftMemory;
    private final double noise;
    private final double[] sharedDrift;

    private SimulatedReports(Frequency frequency, boolean endemic, long seed) {
        this.frequency = frequency;
        random = new SeededRandom(seed);
        size = SimulatedEpidemic.DAYS / frequency.days();
        weeks = frequency.days() / 7.0;
        background = !endemic && random.uniform() < 0.6 ? spanning(0.002, 0.3) : 0;
        peak = (endemic ? spanning(0.5, 3e3) : spanning(10, 1e5)) * Math.sqrt(weeks);
        // Many an endemic disease has little noise beyond that of counting.
        boolean plain = endemic && random.uniform() < 0.5;
        drift = plain ? 0 : spanning(0.02, 0.3);
        driftMemory = Math.pow(between(0.3, 0.95), weeks);
        noise = plain ? spanning(0.003, 0.2) : spanning(0.015, 0.6);
        sharedDrift = DoubleArrays.fill(size, t -> random.normal());
    }

    private double between(double low, double high) {
        return SimulatedEpidemic.between(random, low, high);
    }

    private double spanning(double low, double high) {
        return SimulatedEpidemic.spanning(random, low, high);
    }

    /** Reports a disease. An epidemic one is at times counted with a second. */
    static List<Location> of(double[][] cases, double[][] others, boolean endemic, Frequency frequency, long seed) {
        SimulatedReports system = new SimulatedReports(frequency, endemic, seed);
        double second = !endemic && system.random.uniform() < 0.4 ? system.random.uniform() : 0;
        int days = frequency.days();
        return IntStream.range(0, cases.length)
                .mapToObj(place -> Location.of(
                        "place " + place,
                        TimeSeries.of(
                                LocalDate.EPOCH,
                                frequency,
                                Measure.NEW_COUNTS,
                                system.report(DoubleArrays.fill(
                                        system.size,
                                        t -> DoubleArrays.mean(cases[place], t * days, (t + 1) * days)
                                                + second
                                                        * DoubleArrays.mean(
                                                                others[place], t * days, (t + 1) * days))))))
                .toList();
    }

    private double[] report(double[] cases) {
        double[] floor = SimulatedEpidemic.autoregression(size, Math.pow(0.96, weeks), t -> random.normal());
        double[] share =
                SimulatedEpidemic.autoregression(size, driftMemory, t -> 0.5 * sharedDrift[t] + 0.87 * random.normal());
        double scale = peak * spanning(0.3, 3);
        double dispersion = Math.pow(noise * spanning(0.65, 1.5), -2);
        double rhythm = frequency == Frequency.DAILY && random.uniform() < 0.7 ? between(0, 0.5) : 0;
        double[] weekdays = DoubleArrays.fill(7, day -> Math.exp(rhythm * random.normal()));
        int redefined = random.uniform() < 0.2 ? random.below(size) : size;
        double definition = Math.exp(0.7 * random.normal());
        double[] counts = DoubleArrays.fill(
                size,
                t -> random.negativeBinomial(
                        scale
                                * (cases[t] + background * Math.exp(0.3 * floor[t]))
                                * Math.exp(drift * share[t])
                                * weekdays[t % 7]
                                * (t < redefined ? 1 : definition),
                        dispersion));
        if (random.uniform() < 0.4) {
            addAccidents(counts, between(0, 0.15));
        }
        if (frequency == Frequency.DAILY && random.uniform() < 0.1) {
            double[] daily = counts.clone();
            Arrays.setAll(counts, t -> Math.rint(DoubleArrays.mean(daily, t - t % 7, t - t % 7 + 7)));
        }
        double gaps = random.uniform() < 0.2 ? between(0, 0.15) : 0;
        return DoubleArrays.fill(size, t -> t > 0 && t < size - 1 && random.uniform() < gaps ? Double.NaN : counts[t]);
    }

    /** Holds back part of some reports, which may come with the next, and inflates a few. */
    private void addAccidents(double[] counts, double chance) {
        boolean caughtUp = random.uniform() < 0.6;
        for (int t = 0; t < size - 1; t++) {
            double held = random.uniform() < chance ? Math.rint(counts[t] * Math.min(1, between(0.2, 1.3))) : 0;
            counts[t + 1] += caughtUp ? held : 0;
            counts[t] = Math.rint((counts[t] - held)
                    * (random.uniform() < chance / 5 ? Math.exp(1.2 * Math.abs(random.normal())) : 1));
        }
    }
}
