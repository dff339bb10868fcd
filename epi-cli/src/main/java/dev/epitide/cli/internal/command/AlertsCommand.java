package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.AnalysisArguments;
import dev.epitide.cli.internal.option.ExclusionArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.ThreadArguments;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.io.ResultTable;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.AlertDetector;
import dev.epitide.surveillance.Analysis;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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

    @Option(names = "--method", paramLabel = "NAME", description = "default, farrington, ears-c1, ears-c2 or ears-c3.")
    String method = "default";

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A setting of farrington or EARS, such as years=4. Repeatable.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Option(
            names = "--false-alarms",
            paramLabel = "SHARE",
            description =
                    "The share of ordinary reports that may raise an alert. Default: 0.005, or the published method's own.")
    @Nullable
    Double falseAlarms;

    @Option(
            names = "--fdr",
            paramLabel = "SHARE",
            description = "In its place: the share of a date's alerts, over all series, that may be false.")
    @Nullable
    Double falseDiscoveries;

    @Mixin
    ExclusionArguments exclusions = new ExclusionArguments();

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    @Mixin
    AnalysisArguments analysis = new AnalysisArguments();

    @Override
    public void run(Console console) throws IOException {
        AlertDetector detector = exclusions.applyTo(detector(), AlertDetector::excluding, console);
        console.use("--last", "--method", "--set", "--false-alarms", "--fdr");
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

    private AlertDetector detector() {
        Map<String, AlertDetector> methods = new TreeMap<>(Map.of(
                "default", AlertDetector.standard(),
                "farrington", AlertDetector.farrington(),
                "ears-c1", AlertDetector.ears(AlertDetector.Ears.C1),
                "ears-c2", AlertDetector.ears(AlertDetector.Ears.C2),
                "ears-c3", AlertDetector.ears(AlertDetector.Ears.C3)));
        AlertDetector detector = methods.get(method);
        if (detector == null) {
            throw InputException.unknown("method", method, methods.keySet());
        }
        if (falseAlarms != null && falseDiscoveries != null) {
            throw new InputException("--false-alarms and --fdr each decide what is an alert. Keep one.");
        }
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            detector = detector.with(setting.getKey(), setting.getValue());
        }
        return falseAlarms != null
                ? detector.withFalseAlarmRate(falseAlarms)
                : falseDiscoveries != null ? detector.withFalseDiscoveryRate(falseDiscoveries) : detector;
    }
}
