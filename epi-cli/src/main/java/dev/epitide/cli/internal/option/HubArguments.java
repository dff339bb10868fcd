package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.InputException;
import dev.epitide.core.SeriesKey;
import dev.epitide.io.HubFile;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where forecasts are written. */
public final class HubArguments {
    @Option(names = "--out", paramLabel = "FILE", description = "Write the forecasts as a hub file.")
    @WrittenFile
    public @Nullable Path out;

    @Option(
            names = "--hub-target",
            paramLabel = "TEXT",
            description = "The hub's name for the target, such as \"wk inc flu hosp\".")
    public @Nullable String target;

    @Option(
            names = "--submit",
            paramLabel = "TEAM-MODEL",
            description =
                    "Write DATE-TEAM-MODEL.csv for each round into the folder --out. Other targets in it are kept.")
    @Nullable
    String submit;

    public void check(FormatArguments format) {
        if (submit != null && format.of(null) != FormatArguments.Format.CSV) {
            throw new InputException(
                    "--submit writes CSV. Leave out --format, or use epi submit, which writes what the hub takes.");
        }
        if (submit != null && (out == null || !Files.isDirectory(out))) {
            throw new InputException("--submit needs --out to name an existing folder.");
        }
    }

    /** Writes to --out, or else to standard output. A function puts the rows with whatever else belongs in their JSON. */
    public void write(
            HubFile predictions,
            boolean wholeNumbers,
            FormatArguments format,
            Function<ResultTable, ResultJson> json,
            Console console)
            throws IOException {
        console.use("--out", "--hub-target", "--submit", "--format");
        HubFile file = wholeNumbers ? predictions.inWholeNumbers() : predictions;
        if (target != null
                && console.keys().stream().anyMatch(key -> key.dimensions().containsKey(SeriesKey.TARGET))) {
            throw new InputException(
                    "--hub-target names one target, and there are several. Leave it out, and name the columns as the hub does.");
        }
        file = target == null ? file : file.withTarget(target);
        if (out == null || submit == null) {
            format.write(file.table(), json, out, console);
        } else {
            file.withKeys(console.keys()).submit(out, submit).forEach(path -> console.note("Wrote " + path));
        }
    }
}
