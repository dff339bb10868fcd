package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.InputException;
import dev.epitide.surveillance.AlertDetector;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what counts as an alert. */
public final class AlertArguments {
    @Option(names = "--method", paramLabel = "NAME", description = "default, farrington, ears-c1, ears-c2 or ears-c3.")
    String method = "default";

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

    /** Takes the settings of the method. */
    public AlertDetector detector(Map<String, String> settings, Console console) {
        console.use("--method", "--false-alarms", "--fdr");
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
