package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.FaultList;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.io.Hub;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "validate",
        description = "Check files against a hub's rules, and list every fault with its row.",
        footer = {"epi validate hub hub/model-output/team-model/2008-02-09-team-model.csv"})
public final class ValidateCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "HUB", description = "The hub's folder, which holds hub-config.")
    Path folder = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "FILE",
            description = "A file at model-output/TEAM-MODEL/ROUND-TEAM-MODEL.csv.")
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--arrival",
            paramLabel = "DATE",
            description = "The day on which it is sent. Without it, a round that is not open is only a warning.")
    @Nullable
    LocalDate arrival;

    @Option(
            names = "--locations",
            paramLabel = "FILE",
            description = "A table of location,population. Default: the hub's locations.csv.")
    @Nullable
    Path locations;

    @Mixin
    FormatArguments format = new FormatArguments();

    @Override
    public void run(Console console) throws IOException {
        Hub hub = Hub.open(folder).onNotice(console::warnInFull);
        hub = locations == null ? hub : hub.locations(locations);
        console.use("--arrival", "--locations");
        Map<Path, List<Hub.Fault>> faults = new LinkedHashMap<>();
        for (Path file : files) {
            faults.put(file, arrival == null ? hub.validate(file) : hub.validate(file, arrival));
        }
        if (format.chosen == null) {
            FaultList.print(faults, console);
        } else {

            format.print(ResultTable.faults(faults), null, console);
            FaultList.requireNone(faults, console);
        }
    }
}
