package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.io.Hub;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a hub's folder does not, and which of its rows are wanted. */
public final class HubFolderArguments {
    @Option(
            names = "--target-data",
            paramLabel = "[TARGET=]FILE",
            description = "A hub's target data, if it is not in a standard place. Repeatable.")
    public List<String> targetData = new ArrayList<>();

    @Option(
            names = "--thresholds",
            paramLabel = "FILE",
            description = "The thresholds of a hub's classes and the season of its peaks, as JSON.")
    public @Nullable Path thresholds;

    public Hub open(Path folder, @Nullable Path locations, List<String> only, List<String> where, Console console) {
        console.use("--target-data", "--thresholds", "--locations", "--only", "--where");
        Hub hub = selected(Hub.open(folder).onNotice(console::warnInFull), only, where);
        for (String data : targetData) {
            int sign = new File(data).exists() ? -1 : data.indexOf('=');
            hub = sign < 0
                    ? hub.targetData(Path.of(data))
                    : hub.targetData(data.substring(0, sign), Path.of(data.substring(sign + 1)));
        }
        hub = thresholds == null ? hub : hub.thresholds(thresholds);
        return locations == null ? hub : hub.locations(locations);
    }

    public static Hub selected(Hub all, List<String> only, List<String> where) {
        Hub hub = all;
        for (String location : only) {
            hub = hub.where("location", location);
        }
        for (String filter : where) {
            Map.Entry<String, String> sides = TableArguments.sides(filter);
            hub = hub.where(sides.getKey(), sides.getValue());
        }
        return hub;
    }
}
