package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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
                TrainingHistory.sample(history.targets, LOCATIONS),
                DoubleArrays.spaced(length, ORIGINS)
                        .mapToObj(back -> frequency.plus(history.end(), -1L - back))
                        .toList());
        List<TrainedEnsemble.Weighted> networks = ensemble.members().stream()
                .filter(weighted -> !weighted.isYearly() && !weighted.member().isLocal())
                .toList();
        Map<String, List<TimeSeries>> past = new HashMap<>();
        if (networks.isEmpty() || windows.isEmpty()) {
            return past;
        }
        int[] steps = history.horizons.learnt(true);
        QuantileAverage[][] averages = TrainedEnsemble.average(networks, history, windows, steps, execution);
        for (int w = 0; w < averages.length; w++) {
            NormalisedSeries normalised = history.of(windows.get(w));
            int origin = windows.get(w).origin();
            double[][] medians = Arrays.stream(averages[w])
                    .map(average -> new double[] {HorizonGrid.median(average.quantiles())})
                    .toArray(double[][]::new);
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
}
