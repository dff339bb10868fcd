package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.pretrained.OutbreakInputs;
import dev.epitide.hybrid.internal.auto.pretrained.OutbreakNetwork;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The member that needs no history: an {@link OutbreakNetwork} with the weights that ship with the library. */
record PretrainedMember() implements FixedMember {
    private static final String NAME = "pretrained";

    /** Its weight on any data, what scarce data adds, and the share that it takes of what the networks lose to a short history. */
    private static final double LEAST_WEIGHT = 0.05;

    private static final double SCARCE_WEIGHT = 0.6;
    private static final double TAKEN_FROM_NETWORKS = 0.45;

    /** With fewer locations, their median change is too noisy to be what the network was taught. */
    private static final int FEWEST_FOR_COMMON = 5;

    private static final Map<Frequency, OutbreakNetwork> SHIPPED = new ConcurrentHashMap<>();

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public double priorWeight(DataProfile data) {
        return LEAST_WEIGHT
                + SCARCE_WEIGHT * data.scarcity()
                + TAKEN_FROM_NETWORKS * (data.abundance() * data.abundance() - data.networkShare());
    }

    @Override
    public Reach reach() {
        return Reach.ANY;
    }

    @Override
    public List<double[][]> forecasts(TrainingHistory history, List<Window> windows, int[] steps, Execution execution) {
        OutbreakNetwork network = SHIPPED.computeIfAbsent(history.frequency, OutbreakNetwork::shipped);
        PooledFeatures features = history.own(ScaledSeries.Scale.LOG);
        return network.forecasts(windows.stream()
                        .map(window -> OutbreakInputs.of(
                                history,
                                window,
                                history.of(window).values,
                                0,
                                features.peers(window.series()) >= FEWEST_FOR_COMMON))
                        .toList())
                .map(forecast -> HorizonGrid.resample(history.horizons.learnt(true), forecast, steps))
                .toList();
    }
}
