package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.AlertArguments;
import dev.epitide.cli.internal.option.AnalysisArguments;
import dev.epitide.cli.internal.option.ExclusionArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.ThreadArguments;
import dev.epitide.core.Frequency;
import dev.epitide.core.Panel;
import dev.epitide.io.ResultTable;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.AlertDetector;
import dev.epitide.surveillance.Analysis;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "alerts",
        description = "Say whether the latest reports are unusually high, the most unusual first.",
        footer = {"epi alerts cases.csv --fdr 0.1", "epi alerts years.csv --last 52 --exclude 2003 --report alerts.html"
        })
public final class AlertsCommand implements Subcommand {
    @Option(
            names = "--last",
            paramLabel = "N",
            description = "Judge each of the last N steps. Default: the last week, or month.")
    @Nullable
    Integer last;

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A setting of farrington or EARS, such as years=4. Repeatable.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Mixin
    AlertArguments rule = new AlertArguments();

    @Mixin
    ExclusionArguments exclusions = new ExclusionArguments();

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    @Mixin
    AnalysisArguments analysis = new AnalysisArguments();

    @Override
    public void run(Console console) throws IOException {
        AlertDetector detector =
                exclusions.applyTo(rule.detector(settings, console), AlertDetector::excluding, console);
        console.use("--last", "--set");
        Panel panel = analysis.read(Purpose.REPAIRS, console);
        int steps = last != null
                ? last
                : panel.frequency() == Frequency.DAILY
                        ? Math.min(7, Frequency.DAILY.between(panel.start(), panel.end()) + 1)
                        : 1;
        Analysis<Alert> alerts = threads.execute(console, execution -> detector.detect(panel, steps, execution));
        alerts.notices().forEach(console::warn);
        analysis.write(
                "Alerts",
                page -> page.withData(panel).withAlerts(alerts.results()).withFindings(List.of()),
                console,
                ResultTable.alerts(alerts.results()));
    }
}
