package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.hybrid.internal.combination.IntervalScaling;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** One of the models within {@code auto}. */
public sealed interface EnsembleMember permits PooledQuantileMember, LocalMember {
    String name();

    /**
     * Returns, for each location that it can forecast, a distribution at the hub levels for at least so many steps after that
     * location's own end.
     */
    Map<String, List<Distribution>> forecast(
            TrainingHistory history, ToIntFunction<Location> steps, long seed, Execution execution);

    /**
     * Lengthens a forecast by holding its last week, with spreads that grow like those of a random walk. This is for steps
     * further ahead than a model was trained on.
     */
    static List<Distribution> extended(List<Distribution> known, int steps, Frequency frequency) {
        int period = Math.min(known.size(), Steps.perWeek(frequency.days()));
        return IntStream.range(0, steps)
                .mapToObj(step -> {
                    if (step < known.size()) {
                        return known.get(step);
                    }
                    int source = known.size() - period + (step - known.size()) % period;
                    return IntervalScaling.apply(
                            known.get(source), Math.min(2, Math.sqrt((step + 1.0) / (source + 1))));
                })
                .toList();
    }
}
