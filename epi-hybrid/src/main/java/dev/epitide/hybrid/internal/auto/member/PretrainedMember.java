package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Frequency;
import dev.epitide.hybrid.internal.auto.history.HorizonGrid;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import dev.epitide.hybrid.internal.auto.pretrained.OutbreakInputs;
import dev.epitide.hybrid.internal.auto.pretrained.OutbreakNetwork;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** The member that needs no history: an {@link OutbreakNetwork} with the weights that ship with the library. */
record PretrainedMember() implements FixedMember {
    private static final String NAME = "pretrained";

    /** With fewer locations, their median change is too noisy to be what the network was taught. */
    private static final int FEWEST_FOR_COMMON = 5;

    private static final Map<Frequency, OutbreakNetwork> SHIPPED = new ConcurrentHashMap<>();

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public boolean appliesTo(DataProfile data) {
        return true;
    }

    @Override
    public MemberRole role() {
        return MemberRole.PRETRAINED;
    }

    @Override
    public IntFunction<OfSeries> on(TrainingHistory history) {
        OutbreakNetwork network = SHIPPED.computeIfAbsent(history.frequency, OutbreakNetwork::shipped);
        PooledFeatures features = history.own(ScaledSeries.Scale.LOG);
        return series -> (origins, steps, levels) -> network.forecasts(Arrays.stream(origins)
                        .mapToObj(origin -> OutbreakInputs.of(
                                history,
                                new Window(series, origin),
                                history.targets.get(series).values,
                                0,
                                features.peers(series) >= FEWEST_FOR_COMMON))
                        .toList())
                .map(forecast -> HorizonGrid.resample(history.horizons.learnt(true), forecast, steps))
                .toList();
    }
}
