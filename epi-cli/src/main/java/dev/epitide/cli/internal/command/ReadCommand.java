package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.RateArguments;
import dev.epitide.cli.internal.option.ShowArguments;
import dev.epitide.cli.internal.option.TableArguments;
import dev.epitide.core.Panel;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "read",
        description = "Print what was understood of a table, as location,date,value.",
        footer = {"epi read cases.csv", "epi read cases.csv --only Stuttgart --from 2008-01-01 --format json"})
public final class ReadCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = TableArguments.FILES)
    List<Path> files = new ArrayList<>();

    @Mixin
    FormatArguments format = new FormatArguments();

    @Mixin
    ShowArguments show = new ShowArguments();

    @Mixin
    RateArguments rates = new RateArguments();

    @Mixin
    TableArguments table = new TableArguments();

    @Override
    public void run(Console console) throws IOException {
        Panel panel = table.read(files, Purpose.VALUES, console);
        show.applyTo(console);
        format.write(ResultTable.values(rates.of(panel, console)), ResultJson::of, null, console);
    }
}
