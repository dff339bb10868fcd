package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.OptionWording;
import dev.epitide.cli.internal.option.AnalysisArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.io.ResultTable;
import dev.epitide.surveillance.Analysis;
import dev.epitide.surveillance.DelayFit;
import java.io.IOException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "delay",
        description =
                "Fit a delay's distribution to a list of cases, allowing for whole days and for the delays that have not ended yet.",
        footer = {
            "epi delay patients.csv --start onset --end death --out delay.csv",
            "epi delay patients.csv --start onset --end rash --report delay.html"
        })
public final class DelayCommand implements Subcommand {
    @Option(
            names = "--start",
            paramLabel = "COL",
            required = true,
            description = "The date of each case's first event, such as onset.")
    String start = "";

    @Option(
            names = "--end",
            paramLabel = "COL",
            required = true,
            description = "The date of its second, such as report or death. It may be empty.")
    String end = "";

    @Mixin
    AnalysisArguments analysis = new AnalysisArguments();

    @Override
    public void run(Console console) throws IOException {
        console.use("--start", "--end");
        Panel read = read(console);
        console.options().ignore("a delay follows from the dates alone", "--population", "--locations", "--max");
        // The delay of all places together is the one that is handed on.
        Panel panel = read.keys().stream().map(SeriesKey::location).distinct().count() > 1
                        && read.keys().stream().noneMatch(key -> key.location().equals("all"))
                ? read.withTotal("location")
                : read;
        console.keys().addAll(panel.keys());
        Analysis<DelayFit> fits = DelayFit.of(panel);
        fits.notices().forEach(console::warn);
        analysis.write("Delay", page -> page.withDelays(fits.results()), console, ResultTable.delays(fits.results()));
    }

    /** The list is read as counts by their first date, in versions by their second. */
    private Panel read(Console console) {
        if (analysis.namesDates()) {
            throw new InputException("--start and --end take the place of --date and --reported. Leave those out.");
        }
        try {
            return analysis.read(
                    Purpose.VALUES, console, table -> table.count().date(start).reported(end));
        } catch (InputException e) {
            throw e.notice().suggestion().isEmpty()
                    ? new InputException(
                            e.notice()
                                    .worded(remedy ->
                                            remedy.action() == Action.DATE ? "--start" : OptionWording.of(remedy))
                                    .message(),
                            e)
                    : e;
        }
    }
}
