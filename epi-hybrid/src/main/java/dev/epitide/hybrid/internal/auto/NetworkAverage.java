package dev.epitide.hybrid.internal.auto;

import dev.epitide.core.Execution;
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
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The quantile average of some networks under their prior weights, which stands for the whole ensemble at past windows. */
record NetworkAverage(List<EnsembleMember> networks, DataProfile data) implements WindowForecaster {
    @Override
    public List<double[][]> forecasts(TrainingHistory history, List<Window> windows, int[] steps) {
        return forecasts(history, windows, steps, HorizonGrid.allLevels(), Execution.serial());
    }

    /** Gives the quantiles at the hub levels in some places alone. */
    List<double[][]> forecasts(
            TrainingHistory history, List<Window> windows, int[] steps, int[] levels, Execution execution) {
        List<IntFunction<EnsembleMember.OfSeries>> applied =
                networks.stream().map(network -> network.on(history)).toList();
        List<List<Integer>> bySeries = List.copyOf(IntStream.range(0, windows.size())
                .boxed()
                .collect(Collectors.groupingBy(w -> windows.get(w).series()))
                .values());
        List<List<double[][]>> averages = execution.map(
                "Replaying",
                bySeries.size(),
                s -> average(
                        history,
                        applied,
                        bySeries.get(s).stream().map(windows::get).toList(),
                        steps,
                        levels));
        double[][][] inOrder = new double[windows.size()][][];
        for (int s = 0; s < bySeries.size(); s++) {
            for (int i = 0; i < bySeries.get(s).size(); i++) {
                inOrder[bySeries.get(s).get(i)] = averages.get(s).get(i);
            }
        }
        return List.of(inOrder);
    }

    /** Takes the windows of one series. */
    private List<double[][]> average(
            TrainingHistory history,
            List<IntFunction<EnsembleMember.OfSeries>> applied,
            List<Window> windows,
            int[] steps,
            int[] levels) {
        List<MemberRole> roles = networks.stream().map(EnsembleMember::role).toList();
        int[] origins = windows.stream().mapToInt(Window::origin).toArray();
        List<List<double[][]>> forecasts = applied.stream()
                .map(network -> network.apply(windows.get(0).series()).at(origins, steps, levels))
                .toList();
        double[][][] averages = new double[origins.length][steps.length][levels.length];
        for (int i = 0; i < origins.length; i++) {
            ContextFeatures context = new ContextFeatures(history, data, windows.get(i));
            for (int k = 0; k < steps.length; k++) {
                double[] weights = StackingModel.shipped().priorWeights(context, steps[k], history.horizons, roles);
                for (int m = 0; m < weights.length; m++) {
                    double[] own = forecasts.get(m).get(i)[k];
                    for (int q = 0; q < levels.length; q++) {
                        averages[i][k][q] += weights[m] * own[levels[q]];
                    }
                }
            }
        }
        return List.of(averages);
    }
}
