package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.ReportArguments;
import dev.epitide.cli.internal.option.ShowArguments;
import dev.epitide.cli.internal.option.TableArguments;
import dev.epitide.cli.internal.option.WrittenFile;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.RtEstimate;
import dev.epitide.io.ResultTable;
import dev.epitide.io.Table;
import dev.epitide.pointprocess.GenerationInterval;
import dev.epitide.pointprocess.ReproductionNumber;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "rt",
        description = "Estimate the reproduction number over time, with 95%% credible intervals.",
        footer = {"epi rt outbreak.csv --interval 8.4,3.8 --report rt.html"})
public final class RtCommand implements Subcommand {
    private static final String ASSUMED = "5,3";

    @Parameters(paramLabel = "FILE", arity = "1..*", description = TableArguments.FILES)
    List<Path> files = new ArrayList<>();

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

    @Option(names = "--out", paramLabel = "FILE", description = "Write the estimates to a file.")
    @WrittenFile
    @Nullable
    Path out;

    @Mixin
    ReportArguments report = new ReportArguments();

    @Mixin
    FormatArguments format = new FormatArguments();

    @Mixin
    ShowArguments show = new ShowArguments();

    @Mixin
    TableArguments table = new TableArguments();

    @Override
    public void run(Console console) throws IOException {
        Panel panel = table.read(files, Purpose.REPAIRS, console);
        show.applyTo(console);
        console.use("--interval", "--window", "--prior-mean", "--prior-sd", "--out");
        console.options()
                .useIf(
                        report.file != null || panel.versions().isPresent(),
                        "Rt follows from the counts alone",
                        "--population",
                        "--locations",
                        "--max");
        List<Notice> notices = new ArrayList<>();
        if (interval == null) {
            notices.add(
                    Notice.of(
                            Kind.ASSUMPTION,
                            "Rt rests on an assumed generation interval of 5 days with deviation 3. Give the disease's own with --interval."));
        }
        String text = Objects.requireNonNullElse(interval, ASSUMED);
        GenerationInterval days = text.matches("[-+\\d.,eE ]*")
                ? GenerationInterval.parse(text)
                : GenerationInterval.of(Table.readProbabilities(Path.of(text)));
        List<RtEstimate> estimates = ReproductionNumber.of(days)
                .withWindow(window)
                .withPrior(priorMean, priorDeviation)
                .estimateWithNotices(panel, notices::add);
        notices.forEach(console::warn);
        report.write(
                "Reproduction number",
                console,
                page -> page.withData(panel)
                        .withReproductionNumbers(estimates)
                        .withFindings(Reporting.of(panel).findings()));
        format.print(ResultTable.reproductionNumbers(estimates), out, console);
    }
}
