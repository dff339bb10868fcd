package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.AnalysisArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.Reporting;
import dev.epitide.core.RtEstimate;
import dev.epitide.io.ResultTable;
import dev.epitide.io.Table;
import dev.epitide.pointprocess.GenerationInterval;
import dev.epitide.pointprocess.ReproductionNumber;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "rt",
        description =
                "Estimate the reproduction number over windows of reports, as EpiEstim does. epi trend allows for delays and overdispersion.",
        footer = {"epi rt outbreak.csv --interval 8.4,3.8 --report rt.html"})
public final class RtCommand implements Subcommand {
    static final String ASSUMED = "5,3";

    @Option(
            names = "--interval",
            paramLabel = "MEAN,SD|FILE",
            description = "The generation interval in days: a gamma, or a table of day,probability. Default: " + ASSUMED
                    + ".")
    @Nullable
    String interval;

    @Option(names = "--window", paramLabel = "DAYS", description = "The days over which Rt is constant. Default: 7.")
    int window = 7;

    @Option(names = "--prior-mean", paramLabel = "N", description = "Default: 5.")
    double priorMean = 5;

    @Option(names = "--prior-sd", paramLabel = "N", description = "Default: 5.")
    double priorDeviation = 5;

    @Mixin
    AnalysisArguments analysis = new AnalysisArguments();

    /** Returns the text of a generation interval, and warns if none was given. */
    static String orAssumed(@Nullable String interval, Console console) {
        if (interval == null) {
            console.warn(
                    Kind.ASSUMPTION,
                    "Rt rests on an assumed generation interval of 5 days with deviation 3. Give the disease's own with ",
                    Action.INTERVAL,
                    ".");
        }
        return Objects.requireNonNullElse(interval, ASSUMED);
    }

    @Override
    public void run(Console console) throws IOException {
        Panel panel = analysis.read(Purpose.REPAIRS, console);
        console.use("--interval", "--window", "--prior-mean", "--prior-sd");
        String text = orAssumed(interval, console);
        GenerationInterval days = text.matches("[-+\\d.,eE ]*")
                ? GenerationInterval.parse(text)
                : GenerationInterval.of(Table.readProbabilities(Path.of(text)));
        List<RtEstimate> estimates = ReproductionNumber.of(days)
                .withWindow(window)
                .withPrior(priorMean, priorDeviation)
                .estimateWithNotices(panel, console::warn);
        analysis.write(
                "Reproduction number",
                page -> page.withData(panel)
                        .withReproductionNumbers(estimates)
                        .withFindings(Reporting.of(panel).findings()),
                console,
                ResultTable.reproductionNumbers(estimates));
    }
}
