package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.OptionWording;
import dev.epitide.io.Report;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for a report. */
public final class ReportArguments {
    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a report that needs no network.")
    @WrittenFile
    public @Nullable Path file;

    public void write(String title, Console console, UnaryOperator<Report> content) {
        if (file != null) {
            console.use("--report");
            Report page = console.shown().isEmpty()
                    ? Report.titled(title)
                    : Report.titled(title).only(console.shown());
            content.apply(page.withNotices(console.notices()).withRemedyWording(OptionWording::of))
                    .write(file);
            console.note("Wrote " + file);
        }
    }
}
