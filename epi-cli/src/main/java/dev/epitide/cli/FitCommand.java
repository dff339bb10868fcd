package dev.epitide.cli;

import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "fit", description = "Print the fitted parameters, with intervals and goodness of fit.")
final class FitCommand implements Subcommand {
    @Option(names = "--out", paramLabel = "FILE", description = "Write them as CSV.")
    @Nullable
    Path out;

    @Option(
            names = "--draws",
            paramLabel = "FILE",
            description = "Write the posterior draws of a compartmental model as CSV.")
    @Nullable
    Path draws;

    @Mixin
    ReportArguments report = new ReportArguments();

    @Mixin
    ModelSourceArguments source = new ModelSourceArguments();

    @Override
    public void run(Console console) throws IOException {
        Console.requireWritable(out, draws, report.file);
        ModelSourceArguments.Fitted fitted = source.run(console, new ReferenceArguments());
        report.write("Model fit: " + fitted.model().provenance().target(), console, fitted::addTo);
        console.print(
                fitted.data()
                        .map(data -> ResultTable.estimates(fitted.model(), data))
                        .orElseGet(() -> ResultTable.estimates(fitted.model().estimates())),
                out);
        if (draws != null) {
            console.print(ResultTable.draws(fitted.model()), draws);
        }
    }
}
