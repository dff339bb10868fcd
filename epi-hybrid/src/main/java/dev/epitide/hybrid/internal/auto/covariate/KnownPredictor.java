package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * The columns of a covariate whose future is known. What it does to the same step's report has been taken out already, so these are for
 * what it does to growth, and after a lag: its sums over the steps ahead and over those one and two weeks earlier, and its recent means.
 */
final class KnownPredictor implements Predictor {
    private static final int[] LAG_WEEKS = {0, 1, 2};

    private final TrainingHistory history;
    private final int week;

    /** By target, the sums of the first so many distances from the mean, from the target's first step to past the last one ahead. */
    private final Map<Integer, double[]> sums = new HashMap<>();

    KnownPredictor(String name, TrainingHistory history, List<Integer> group) {
        this.history = history;
        week = Steps.perWeek(history.frequency.days());
        for (int s : group) {
            NormalisedSeries target = history.targets.get(s);
            TimeSeries known = target.location.known().getOrDefault(name, target.series.withValues());
            double[] values = DoubleArrays.fill(
                    target.values.length + history.horizons.reach(true), i -> known.value(target.series.date(i)));
            double mean = DoubleArrays.mean(values, 0, target.values.length);
            if (!Double.isNaN(mean)) {
                double[] filled = DoubleArrays.interpolated(values);
                double[] own = new double[values.length + 1];
                Arrays.setAll(own, i -> i == 0 ? 0 : own[i - 1] + filled[i - 1] - mean);
                sums.put(s, own);
            }
        }
    }

    @Override
    public int delay(int series) {
        return sums.containsKey(series) ? 0 : CovariateSeries.ABSENT;
    }

    @Override
    public List<IntFunction<double[]>> columns(List<Window> windows, int delay) {
        return windows.stream()
                .<IntFunction<double[]>>map(window -> {
                    double[] own = sums.getOrDefault(
                            window.series(),
                            DoubleArrays.missing(history.of(window).values.length + history.horizons.reach(true) + 1));
                    IntToDoubleFunction upTo = index -> own[Math.max(0, index + 1)];
                    return step -> Arrays.stream(LAG_WEEKS)
                            .map(lag -> window.origin() - lag * week)
                            .mapToObj(last -> new double[] {
                                upTo.applyAsDouble(last + step) - upTo.applyAsDouble(last),
                                upTo.applyAsDouble(last) - upTo.applyAsDouble(last - week)
                            })
                            .flatMapToDouble(Arrays::stream)
                            .toArray();
                })
                .toList();
    }
}
