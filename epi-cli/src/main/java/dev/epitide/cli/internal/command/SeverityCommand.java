package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.AnalysisArguments;
import dev.epitide.cli.internal.option.DelayArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.core.Panel;
import dev.epitide.io.ResultTable;
import dev.epitide.surveillance.Analysis;
import dev.epitide.surveillance.Severity;
import dev.epitide.surveillance.SeverityEstimator;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "severity",
        description =
                "Estimate the fatality or admission ratio, corrected for the delay, up to each date. The last row is the answer.",
        footer = {"epi severity deaths.csv --value deaths --follows cases --delay 8,5 --report severity.html"})
public final class SeverityCommand implements Subcommand {
    @Option(names = "--window", paramLabel = "DAYS", description = "The days of the recent ratio. Default: 28.")
    @Nullable
    Integer window;

    @Mixin
    DelayArguments delay = new DelayArguments();

    @Mixin
    AnalysisArguments analysis = new AnalysisArguments();

    @Override
    public void run(Console console) throws IOException {
        console.use("--window", "--follows");
        SeverityEstimator plain = window == null
                ? SeverityEstimator.standard()
                : SeverityEstimator.standard().withWindow(window);
        SeverityEstimator estimator = delay.delay(console).map(plain::withDelay).orElse(plain);
        Panel panel = analysis.read(Purpose.VALUES, console);
        console.options()
                .useIf(
                        panel.versions().isPresent(),
                        "its only repair is the nowcast of data with versions",
                        "--as-reported");
        Analysis<Severity> ratios = estimator.estimate(panel);
        ratios.notices().forEach(console::warn);
        analysis.write(
                "Severity",
                page -> page.withData(panel).withSeverities(ratios.results()).withFindings(List.of()),
                console,
                ResultTable.severities(ratios.results()));
    }
}
