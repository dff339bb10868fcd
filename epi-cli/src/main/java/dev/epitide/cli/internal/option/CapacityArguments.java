package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Location;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.ResultTable;
import dev.epitide.io.Table;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that gives one capacity for all locations, or each its own. */
public final class CapacityArguments {
    @Option(
            names = "--capacity",
            paramLabel = "N|FILE",
            description =
                    "Give the chance of passing this value within the horizon, or each location's own from a table of location,capacity and any keys.")
    @Nullable
    String text;

    private @Nullable Double common;

    public boolean isGiven() {
        return text != null;
    }

    /** Fails now, and not after a long fit. */
    public void read() {
        if (text != null) {
            try {
                common = Double.valueOf(text);
            } catch (NumberFormatException notANumber) {
                if (!new File(text).exists()) {
                    throw new InputException(
                            "--capacity " + text
                                    + " is neither a number nor a file. Give one like 300, or a table of location,capacity.",
                            notANumber);
                }
                Table.readCapacities(Path.of(text), List.of());
            }
        }
    }

    /** Takes the data, if it is of the same series as the forecast. */
    public Optional<ResultTable> table(Forecast forecast, Optional<Panel> data, Console console) {
        console.use("--capacity");
        if (text == null) {
            return Optional.empty();
        }
        Map<String, Double> own = of(forecast.keys(), forecast.target());
        List<SeriesKey> without = forecast.keys().stream()
                .filter(key -> !own.containsKey(key.label()))
                .toList();
        if (!without.isEmpty()) {
            console.warn(Notice.of(
                            Kind.MISSING_INPUT,
                            "No capacity is given for ",
                            without,
                            ". If that is a slip, spell the locations of ",
                            Action.CAPACITY,
                            " as the data does.")
                    .concerning(without));
        }
        List<SeriesKey> over = data.stream()
                .flatMap(panel -> panel.locations().stream())
                .filter(location -> {
                    TimeSeries known = location.target()
                            .until(forecast.referenceDate().minusDays(1))
                            .trimmed();
                    return known.size() > 0 && known.value(known.end()) > own.getOrDefault(location.name(), Double.NaN);
                })
                .map(Location::key)
                .toList();
        if (!over.isEmpty()) {
            console.warn(Notice.of(Kind.ALREADY_PASSED, "The last report is above the capacity already for ", over, ".")
                    .concerning(over));
        }
        return Optional.of(
                common == null ? ResultTable.milestones(forecast, own) : ResultTable.milestones(forecast, common));
    }

    /** Returns the capacities of some series, by label. It takes the target of those whose keys name none. */
    public Map<String, Double> of(List<SeriesKey> keys, String target) {
        Double number = common;
        return text == null
                ? Map.of()
                : number == null
                        ? read(text, keys, target)
                        : keys.stream().collect(Collectors.toMap(SeriesKey::label, key -> number));
    }

    /** A table may have a column of targets even where the keys have none. */
    private static Map<String, Double> read(String file, List<SeriesKey> keys, String target) {
        UnaryOperator<SeriesKey> named =
                key -> key.dimensions().containsKey(SeriesKey.TARGET) ? key : key.with(SeriesKey.TARGET, target);
        Map<String, Double> found =
                Table.readCapacities(Path.of(file), keys.stream().map(named).toList());
        return keys.stream()
                .filter(key -> found.containsKey(named.apply(key).label()))
                .collect(Collectors.toMap(
                        SeriesKey::label,
                        key -> Objects.requireNonNull(found.get(named.apply(key).label()))));
    }
}
