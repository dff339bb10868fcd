package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.SeriesKey;
import dev.epitide.io.Report;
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

    public Optional<ResultTable> table(Forecast forecast, Console console) {
        console.use("--capacity");
        if (text == null || common != null) {
            return Optional.ofNullable(common).map(capacity -> ResultTable.milestones(forecast, capacity));
        }
        Map<String, Double> own = read(text, forecast.keys(), forecast.target());
        List<String> without = forecast.locations().stream()
                .filter(label -> !own.containsKey(label))
                .toList();
        if (!without.isEmpty()) {
            console.warn(
                    Kind.MISSING_INPUT,
                    text + " has no capacity for " + without.get(0)
                            + (without.size() > 1 ? " or " + (without.size() - 1) + " more" : "")
                            + ". Spell the locations as the data does.");
        }
        return Optional.of(ResultTable.milestones(forecast, own));
    }

    /** Gives some of a report's series their capacities. It takes the target of those whose keys name none. */
    public Report addTo(Report report, List<SeriesKey> keys, String target) {
        Double number = common;
        return text == null
                ? report
                : report.withCapacities(
                        number == null
                                ? read(text, keys, target)
                                : keys.stream().collect(Collectors.toMap(SeriesKey::label, key -> number)));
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
