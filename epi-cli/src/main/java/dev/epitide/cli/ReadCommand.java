package dev.epitide.cli;

import dev.epitide.io.ResultTable;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "read", description = "Print what was understood of a table, as location,date,value.")
final class ReadCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", description = "The table, or - for standard input.")
    Path file = Path.of("");

    @Mixin
    TableArguments table = new TableArguments();

    @Override
    public void run(Console console) throws IOException {
        ResultTable.values(table.read(file, console, false)).writeCsv(console.out());
    }
}
