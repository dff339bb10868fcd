package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.Notice;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.layout.KeyedNumbers;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The people at each location, from the user's table or else from the hub's {@code locations.csv}. */
public final class HubPopulations {
    private final Map<String, Double> people;

    public HubPopulations(HubConfig hub, DataOptions options, Consumer<Notice> warnings) {
        people = options.locations()
                .map(file -> KeyedNumbers.read(file, "population", 1, warnings).byLocation())
                .or(() -> Stream.of("auxiliary-data", "target-data")
                        .map(folder -> hub.folder().resolve(folder).resolve("locations.csv"))
                        .flatMap(
                                file -> Attempt.of(() -> KeyedNumbers.read(file, "population", 1, warnings)
                                                .byLocation())
                                        .value()
                                        .stream())
                        .findFirst())
                .orElse(Map.of());
    }

    /** Returns {@code NaN} if it is unknown. */
    public double of(String location) {
        return people.getOrDefault(location, Double.NaN);
    }

    /** Returns what a task's values must stay below: its location's population if they are counts, and otherwise infinity. */
    public double limit(Columns columns, RoundRules.Slot slot, Task task) {
        double population =
                of(task.get(columns.units().size() == 1 ? columns.units().get(0) : "location"));
        boolean chances = OutputType.holdsChances(slot.type().name());
        return slot.target().isCount() && !chances && !Double.isNaN(population) ? population : Double.POSITIVE_INFINITY;
    }
}
