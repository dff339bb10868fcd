package dev.epitide.cli;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.ProgressBar;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;

/** Runs the usual commands on the example data and prints nothing, so that {@code ./epi} can archive the classes that they load. */
final class ArchiveTrainingRun {
    private ArchiveTrainingRun() {}

    /** Takes the folder of the examples' data. */
    public static void main(String[] arguments) {
        String weekly = Path.of(arguments[0], "flu-southern-germany.csv").toString();
        String daily = Path.of(arguments[0], "sars-2003.csv").toString();
        new ProgressBar(new PrintWriter(Writer.nullWriter()), false).start();
        Epi.run(Console.silent(), "forecast", weekly, "--until", "2003-12-31");
        Epi.run(
                Console.silent(),
                "forecast",
                weekly,
                "--until",
                "2003-12-31",
                "--only",
                "Freiburg",
                "--format",
                "json");
        Epi.run(Console.silent(), "backtest", daily, "--origins", "1");
        Epi.run(Console.silent(), "forecast", daily);
    }
}
