package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.OptionWording;
import dev.epitide.core.InputException;
import dev.epitide.io.Outputs;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says in which format results are written, and the writing. */
public final class FormatArguments {
    enum Format {
        CSV,
        JSON,
        PARQUET
    }

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "csv, json or parquet. Default: as the file's name ends, or else CSV, which a terminal gets as aligned columns.")
    public @Nullable Format chosen;

    /** Returns the format of a command's main result, which goes to a file or else to standard output. */
    Format of(@Nullable Path file) {
        return chosen != null ? chosen : ending(file).orElse(Format.CSV);
    }

    /** Returns the format for a file beside the main result, whose name counts for more than the option. */
    public FormatArguments beside(Path file) {
        FormatArguments own = new FormatArguments();
        own.chosen = ending(file).orElse(chosen);
        return own;
    }

    private static Optional<Format> ending(@Nullable Path file) {
        return Arrays.stream(Format.values())
                .filter(format ->
                        file != null && file.toString().toUpperCase(Locale.ROOT).endsWith("." + format.name()))
                .findFirst();
    }

    /** Returns whether a person reads the result. */
    public boolean isText(@Nullable Path file, Console console) {
        return chosen == null && file == null && console.outIsTerminal();
    }

    /** Fails now, and not after a long fit. */
    public void check(@Nullable Path file, Console console) {
        if (chosen == Format.PARQUET && file == null && console.outIsTerminal()) {
            throw new InputException(
                    "Parquet cannot be shown on a terminal. Send it to a file, as in > result.parquet.");
        }
    }

    public void print(ResultTable table, @Nullable Path file, Console console) throws IOException {
        if (isText(file, console)) {
            console.print(table);
        } else {
            write(table, ResultJson::of, file, console);
        }
    }

    /** Writes for programs. JSON can hold more than the one table, and gets the warnings too. */
    public void write(ResultTable rows, Function<ResultTable, ResultJson> json, @Nullable Path file, Console console)
            throws IOException {
        check(file, console);
        console.use("--format");
        ResultTable table = console.keyed(rows);
        Format format = of(file);
        Outputs.Content text = format == Format.JSON
                ? json.apply(table).withNotices(console.notices()).withRemedyWording(OptionWording::of)::writeTo
                : table::writeCsv;
        if (format != Format.PARQUET && file == null) {
            text.writeTo(console.out());
        } else if (format != Format.PARQUET) {
            Outputs.write(Objects.requireNonNull(file), text);
        } else if (file == null) {
            table.writeParquet(console.bytes());
        } else {
            table.writeParquet(file);
        }
    }
}
