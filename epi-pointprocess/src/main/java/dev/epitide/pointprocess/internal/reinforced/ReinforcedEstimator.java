package dev.epitide.pointprocess.internal.reinforced;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.RollingOrigins;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits the reinforced Poisson process to the windows of a location.
 *
 * @param initial m, to which the cases before a window are added
 * @param timing where in its step a case lies, from 0 to 1
 * @param dailyPrior the prior on the decay, per day
 */
public record ReinforcedEstimator(double initial, double timing, boolean overdispersion, WindowFit.Prior dailyPrior) {
    public static final int SHORTEST = 4;

    private static final int LONGEST = 15;
    private static final int VALIDATION_STEPS = 3;
    private static final int ORIGINS = 8;
    private static final int TRIAL_PAIRS = 9;

    private WindowFit.Prior prior(Frequency frequency) {
        return new WindowFit.Prior(dailyPrior.decay() * frequency.days(), dailyPrior.deviation() * frequency.days());
    }

    /** Fits the exact times of cases, in days from the start of the first day. */
    public WindowMixture fitEvents(LocalDate first, int days, double[] times, long seed) {
        if (times.length < SHORTEST || !Arrays.stream(times).allMatch(time -> time > 0 && time <= days)) {
            throw new InputException("There are " + Phrases.count(times.length, "event time") + ". Give at least "
                    + SHORTEST + ", all above 0 and at most " + days + ".");
        }
        double[] counts = new double[days];
        Arrays.stream(times).forEach(time -> counts[(int) Math.ceil(time) - 1]++);
        WindowMixture.Data data = new WindowMixture.Data(
                "",
                TimeSeries.daily(first, counts),
                Arrays.stream(times).boxed().toList(),
                initial,
                0.5,
                1,
                Bounds.LARGEST_COUNT);
        return WindowMixture.of(data, List.of(days), prior(Frequency.DAILY), seed);
    }

    /** Takes whether the paths are widened to the model's own errors at earlier origins. */
    public WindowMixture fit(Location location, WindowChoice choice, boolean calibrated, long seed) {
        TimeSeries counts = Requirements.counts(location, SHORTEST);
        List<Integer> windows = choice instanceof WindowChoice.Fixed fixed
                ? List.of(Math.min(counts.size(), fixed.steps()))
                : choice == WindowChoice.Among.SEARCH ? List.of(search(location, seed)) : candidates(counts.size());
        WindowMixture fit = fitWindows(location, windows, seed);
        return calibrated ? fit.allowingFor(pastErrors(location, windows, seed)) : fit;
    }

    /** Three of the windows stand for all, and a few paths for many, since every origin costs a fit. */
    private ModelError pastErrors(Location location, List<Integer> windows, long seed) {
        TimeSeries counts = location.target();
        boolean daily = counts.frequency() == Frequency.DAILY;
        List<ModelError.Miss> misses = new ArrayList<>();
        int[] origins = new RollingOrigins(counts.size() - 1, 1, daily ? 2 : 1, ORIGINS)
                .stream().toArray();
        for (int origin = 0; origin < origins.length; origin++) {
            TimeSeries before = counts.until(counts.date(origins[origin] - 1));
            if (before.observedCount() < SHORTEST || Double.isNaN(before.value(before.end()))) {
                continue;
            }
            List<Integer> tried = Stream.of(1, 3, 5)
                    .map(sixths -> Math.min(before.size(), windows.get(windows.size() * sixths / 6)))
                    .distinct()
                    .toList();
            int age = origin + 1;
            int steps = Math.min(daily ? 7 : 4, counts.size() - before.size());
            double[][] paths = fitWindows(location.withSeries(location.targetName(), before), tried, seed)
                    .paths(TRIAL_PAIRS, steps);
            IntStream.range(0, steps)
                    .filter(step -> !Double.isNaN(counts.value(before.size() + step)))
                    .forEach(step -> misses.add(ModelError.Miss.of(
                            age, step + 1, counts.value(before.size() + step), DoubleArrays.column(paths, step))));
        }
        return ModelError.of(misses);
    }

    private static List<Integer> candidates(int size) {
        return IntStream.rangeClosed(SHORTEST, Math.min(LONGEST, size)).boxed().toList();
    }

    private int search(Location location, long seed) {
        TimeSeries counts = Requirements.counts(location, SHORTEST + VALIDATION_STEPS);
        Location before = location.mapSeries(series -> series.until(counts.date(counts.size() - 1 - VALIDATION_STEPS)));
        double[] held = DoubleArrays.last(counts.values(), VALIDATION_STEPS);
        return candidates(counts.size() - VALIDATION_STEPS).stream()
                .min(Comparator.comparingDouble(window -> {
                    double[] expected = fitWindows(before, List.of(window), seed)
                            .expected(VALIDATION_STEPS)
                            .values();
                    return DoubleArrays.sum(
                            DoubleArrays.fill(held.length, step -> Math.abs(held[step] - expected[step])));
                }))
                .orElseThrow();
    }

    private WindowMixture fitWindows(Location location, List<Integer> windows, long seed) {
        TimeSeries counts = location.target();
        TimeSeries recent = counts.from(counts.date(counts.size() - Collections.max(windows)));
        TimeSeries totals = counts.toRunningTotal().trimmed();
        double before = initial + Math.max(0, totals.value(totals.size() - 1) - DoubleArrays.sum(recent.values()));
        double dispersion = overdispersion ? dispersion(DoubleArrays.last(counts.values(), LONGEST)) : 1;
        return WindowMixture.of(
                new WindowMixture.Data(
                        location.name(),
                        recent,
                        List.of(),
                        before,
                        timing,
                        dispersion,
                        location.population().orElse(Bounds.LARGEST_COUNT)),
                windows,
                prior(counts.frequency()),
                seed);
    }

    /** Returns variance over mean, from how far each count's root lies from its neighbours'. For Poisson counts it is 1. */
    private static double dispersion(double[] counts) {
        double[] roots = DoubleArrays.fill(counts.length, i -> 2 * Math.sqrt(counts[i] + 0.375));
        double dispersion = DoubleArrays.mean(DoubleArrays.fill(
                roots.length - 2, i -> Math.pow(roots[i] - 2 * roots[i + 1] + roots[i + 2], 2) / 6));
        return dispersion > 1 ? dispersion : 1;
    }
}
