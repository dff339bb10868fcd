package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.ModelSourceArguments;
import dev.epitide.cli.internal.option.ReferenceArguments;
import dev.epitide.cli.internal.option.ReportArguments;
import dev.epitide.cli.internal.option.WrittenFile;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "fit",
        description = "Print the fitted parameters, with intervals and goodness of fit.",
        footer = {
            "epi fit outbreak.csv --model seir --population 6700000",
            "epi fit outbreak.csv --model hawkes --format json"
        })
public final class FitCommand implements Subcommand {
    @Option(names = "--out", paramLabel = "FILE", description = "Write them to a file.")
    @WrittenFile
    @Nullable
    Path out;

    @Option(
            names = "--draws",
            paramLabel = "FILE",
            description = "Write the posterior draws of a compartmental model to a file.")
    @WrittenFile
    @Nullable
    Path draws;

    @Mixin
    FormatArguments format = new FormatArguments();

    @Mixin
    ReportArguments report = new ReportArguments();

    @Mixin
    ModelSourceArguments source = new ModelSourceArguments();

    @Override
    public void run(Console console) throws IOException {
        format.check(out, console);
        ModelSourceArguments.Fitted fitted = source.run(console, new ReferenceArguments(), true);
        console.use("--out", "--draws");
        report.write("Model fit: " + fitted.model().provenance().target(), console, fitted::addTo);
        ResultTable estimates = fitted.data()
                .map(data -> ResultTable.estimates(fitted.model(), data))
                .orElseGet(() -> ResultTable.estimates(fitted.model().estimates()));
        if (format.isText(out, console)) {
            console.print(estimates);
        } else {
            format.write(estimates, rows -> ResultJson.of(rows).withModel(fitted.model()), out, console);
        }
        if (draws != null) {
            format.beside(draws).print(ResultTable.draws(fitted.model()), draws, console);
        }
    }
}
