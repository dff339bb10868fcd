package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.io.Report;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import dev.epitide.io.Table;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of every command that analyses a table without fitting a model: what it reads, and where its results go. */
public final class AnalysisArguments {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = TableArguments.FILES)
    List<Path> files = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "Write the results to a file.")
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

    public Panel read(Purpose purpose, Console console) {
        return read(purpose, console, UnaryOperator.identity());
    }

    /** Takes what the command says of the table, beside the options. */
    public Panel read(Purpose purpose, Console console, UnaryOperator<Table> needs) {
        format.check(out, console);
        Panel panel = table.read(files, purpose, console, needs, List.of());
        show.applyTo(console);
        console.use("--out");
        console.options()
                .useIf(
                        report.file != null || panel.versions().isPresent() || purpose == Purpose.FIT,
                        "the result follows from the values alone",
                        "--population",
                        "--locations",
                        "--max");
        return panel;
    }

    /** Returns what the columns of counts hold. */
    public Measure measure() {
        return table.cumulative ? Measure.RUNNING_TOTAL : Measure.NEW_COUNTS;
    }

    public boolean namesDates() {
        return table.date != null || table.reported != null;
    }

    public boolean namesValue() {
        return !table.values.isEmpty();
    }

    /** Writes the report if one is wanted, and the first table. JSON holds the others too, and a terminal shows them after it. */
    public void write(
            String title, UnaryOperator<Report> page, Console console, ResultTable main, ResultTable... others)
            throws IOException {
        report.write(title, console, page);
        if (format.isText(out, console)) {
            console.print(main);
            for (ResultTable other : others) {
                console.print("");
                console.print(other);
            }
        } else {
            format.write(
                    main,
                    first -> ResultJson.of(Stream.concat(
                                    Stream.of(first), Arrays.stream(others).map(console::keyed))
                            .toArray(ResultTable[]::new)),
                    out,
                    console);
        }
    }
}
