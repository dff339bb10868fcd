package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Distribution;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A member that looks at one location at a time. */
public record LocalMember(Forecaster forecaster) implements EnsembleMember {
    @Override
    public String name() {
        return forecaster.name();
    }

    @Override
    public Map<String, List<Distribution>> forecast(
            TrainingHistory history, ToIntFunction<Location> steps, long seed, Execution execution) {
        Forecaster seeded = forecaster.withSeed(seed);
        List<List<Distribution>> all = execution.map(name(), history.locations.size(), i -> {
            try {
                Location location = history.locations.get(i);
                return seeded.fit(Panel.of(location)).forecast(steps.applyAsInt(location)).predictions().stream()
                        .map(Prediction::distribution)
                        .toList();
            } catch (InputException tooShort) {
                return List.<Distribution>of(); // The other members cover this location.
            }
        });
        return IntStream.range(0, all.size())
                .filter(i -> !all.get(i).isEmpty())
                .boxed()
                .collect(Collectors.toMap(i -> history.locations.get(i).name(), all::get));
    }
}
