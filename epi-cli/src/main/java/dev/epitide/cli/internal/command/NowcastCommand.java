package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.HubArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.RateArguments;
import dev.epitide.cli.internal.option.ReferenceArguments;
import dev.epitide.cli.internal.option.ShowArguments;
import dev.epitide.cli.internal.option.TableArguments;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Nowcast;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.io.HubFile;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "nowcast",
        description =
                "Complete the latest values from earlier versions: a short table on a terminal, a hub file otherwise.",
        footer = {"epi nowcast versions.csv", "epi nowcast versions.csv --nowcast 3 --format json"})
public final class NowcastCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = TableArguments.FILES)
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--nowcast",
            paramLabel = "N",
            description = "Give the last N steps. Default: all that may still change.")
    @Nullable
    Integer steps;

    @Mixin
    HubArguments hub = new HubArguments();

    @Mixin
    ReferenceArguments reference = new ReferenceArguments();

    @Mixin
    FormatArguments format = new FormatArguments();

    @Mixin
    ShowArguments show = new ShowArguments();

    @Mixin
    RateArguments rates = new RateArguments();

    @Mixin
    TableArguments table = new TableArguments();

    @Override
    public void run(Console console) throws IOException {
        hub.check(format);
        Panel panel = reference.applyTo(table.read(files, Purpose.NOWCAST, console), console);
        show.applyTo(console);
        Nowcast nowcast = Nowcast.of(panel);
        console.use("--nowcast");
        nowcast.notices().forEach(console::warn);
        if (nowcast.openSteps() == 0) {
            console.warn(Kind.ASSUMPTION, "The earlier versions show no revisions, so the values stand as reported.");
        }
        List<Prediction> predictions = rates.of(
                nowcast.predictions(steps == null ? Math.max(1, nowcast.openSteps()) : steps).stream()
                        .filter(prediction -> console.shows(prediction.location()))
                        .toList(),
                Optional.of(panel),
                console);
        boolean whole = panel.inWholeNumbers() && !rates.isGiven();
        if (format.isText(hub.out, console)) {
            console.print(ResultTable.summaryOf(predictions, whole));
        } else {
            hub.write(HubFile.of(Map.of("nowcast", predictions)), whole, format, ResultJson::of, console);
        }
    }
}
