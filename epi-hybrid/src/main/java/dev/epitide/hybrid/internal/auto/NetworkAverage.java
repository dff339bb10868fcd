package dev.epitide.hybrid.internal.auto;

import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.history.WindowForecaster;
import dev.epitide.hybrid.internal.auto.member.DataProfile;
import dev.epitide.hybrid.internal.auto.member.EnsembleMember;
import dev.epitide.hybrid.internal.auto.member.MemberRole;
import dev.epitide.hybrid.internal.auto.stacking.ContextFeatures;
import dev.epitide.hybrid.internal.auto.stacking.StackingModel;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The quantile average of some networks under their prior weights, which stands for the whole ensemble at past windows. */
record NetworkAverage(List<EnsembleMember> networks, DataProfile data) implements WindowForecaster {
    @Override
    public List<double[][]> forecasts(TrainingHistory history, List<Window> windows, int[] steps) {
        return forecasts(history, windows, steps, HorizonGrid.allLevels());
    }

    /** Gives the quantiles at the hub levels in some places alone. */
    List<double[][]> forecasts(TrainingHistory history, List<Window> windows, int[] steps, int[] levels) {
        List<MemberRole> roles = networks.stream().map(EnsembleMember::role).toList();
        double[][][] averages = new double[windows.size()][][];
        IntStream.range(0, windows.size())
                .boxed()
                .collect(Collectors.groupingBy(w -> windows.get(w).series()))
                .forEach((series, places) -> {
                    int[] origins = places.stream()
                            .mapToInt(w -> windows.get(w).origin())
                            .toArray();
                    List<List<double[][]>> forecasts = networks.stream()
                            .map(network -> network.on(history).apply(series).at(origins, steps, levels))
                            .toList();
                    for (int i = 0; i < origins.length; i++) {
                        ContextFeatures context = new ContextFeatures(history, data, windows.get(places.get(i)));
                        double[][] average = new double[steps.length][levels.length];
                        for (int k = 0; k < steps.length; k++) {
                            double[] weights =
                                    StackingModel.shipped().priorWeights(context, steps[k], history.horizons, roles);
                            for (int m = 0; m < weights.length; m++) {
                                double[] own = forecasts.get(m).get(i)[k];
                                for (int q = 0; q < levels.length; q++) {
                                    average[k][q] += weights[m] * own[levels[q]];
                                }
                            }
                        }
                        averages[places.get(i)] = average;
                    }
                });
        return List.of(averages);
    }
}
