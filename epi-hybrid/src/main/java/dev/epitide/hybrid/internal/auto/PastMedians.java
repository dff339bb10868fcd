package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.paths.KeyCorrelation;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** What an ensemble would have said at earlier origins, from which its paths learn how errors move together. */
final class PastMedians {
    /** Past forecasts are made at so many locations and origins. */
    private static final int LOCATIONS = 24;

    private static final int ORIGINS = 80;
    private static final int STEPS = 18;

    private PastMedians() {}

    /** Returns the medians of the pooled and pretrained members, from origins all over the history. Those that were trained have seen it. */
    static Map<String, List<TimeSeries>> of(TrainedEnsemble ensemble, TrainingHistory history, Execution execution) {
        Frequency frequency = history.frequency;
        int length = (int) (history.years() * 365.25 / frequency.days());
        List<Window> windows = history.windows(
                sample(history),
                DoubleArrays.spaced(length, ORIGINS)
                        .mapToObj(back -> frequency.plus(history.end(), -1L - back))
                        .toList());
        Map<String, List<TimeSeries>> past = new HashMap<>();
        if (ensemble.networks().isEmpty() || windows.isEmpty()) {
            return past;
        }
        int[] steps = history.horizons.learnt(true);
        List<double[][]> forecasts = ensemble.atWindows()
                .forecasts(history, windows, steps, new int[] {Distribution.hubLevels().length / 2}, execution);
        for (int w = 0; w < windows.size(); w++) {
            NormalisedSeries normalised = history.of(windows.get(w));
            int origin = windows.get(w).origin();
            double[][] medians = forecasts.get(w);
            past.computeIfAbsent(normalised.location.name(), name -> new ArrayList<>())
                    .add(TimeSeries.of(
                            normalised.series.date(origin + 1),
                            frequency,
                            normalised.series.measure(),
                            DoubleArrays.fill(
                                    STEPS,
                                    step -> normalised.unit
                                            * normalised.effect(origin + 1 + step)
                                            * Math.expm1(HorizonGrid.between(steps, medians, step + 1)[0]))));
        }
        return past;
    }

    /** Series with further keys are taken together with their siblings. */
    private static int[] sample(TrainingHistory history) {
        if (history.keys().isEmpty()) {
            return TrainingHistory.sample(history.targets, LOCATIONS);
        }
        return KeyCorrelation.sample(
                        IntStream.range(0, history.targets.size()).boxed().toList(), s -> {
                            SeriesKey key = history.targets.get(s).location.key();
                            Map<String, String> all = new LinkedHashMap<>(Map.of("location", key.location()));
                            all.putAll(key.dimensions());
                            return all;
                        })
                .stream()
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
