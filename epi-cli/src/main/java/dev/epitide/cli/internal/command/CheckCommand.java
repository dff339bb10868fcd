package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.AnalysisArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.ReportArguments;
import dev.epitide.core.Panel;
import dev.epitide.core.Reporting;
import dev.epitide.core.reporting.Finding;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "check",
        description = "Print how a table was reported, and each repair that models and Rt will be given.",
        footer = {"epi check cases.csv", "epi check cases.csv --report check.html"})
public final class CheckCommand implements Subcommand {
    @Mixin
    AnalysisArguments analysis = new AnalysisArguments();

    @Override
    public void run(Console console) throws IOException {
        Panel panel = analysis.read(Purpose.REPAIRS, console);
        console.use("--population", "--locations", "--max");
        List<Finding> findings = Reporting.of(panel).findings();
        console.note(findings.isEmpty() ? "Nothing was found to repair." : "Findings: " + findings.size() + ".");
        analysis.write(
                ReportArguments.title("Reporting", panel.targetName()),
                page -> page.withData(panel).withFindings(findings),
                console,
                ResultTable.findings(findings));
    }
}
