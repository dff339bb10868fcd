package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.ReportArguments;
import dev.epitide.cli.internal.option.ShowArguments;
import dev.epitide.cli.internal.option.TableArguments;
import dev.epitide.cli.internal.option.WrittenFile;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Print how a table was reported, and each repair that models and Rt will be given.",
        footer = {"epi check cases.csv", "epi check cases.csv --report check.html"})
public final class CheckCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = TableArguments.FILES)
    List<Path> files = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "Write the findings to a file.")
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
        console.use("--out");
        List<Finding> findings = Reporting.of(panel).findings();
        console.note(findings.isEmpty() ? "Nothing was found to repair." : "Findings: " + findings.size() + ".");
        report.write(
                "Reporting: " + panel.targetName(),
                console,
                page -> page.withData(panel).withFindings(findings));
        format.print(ResultTable.findings(findings), out, console);
    }
}
