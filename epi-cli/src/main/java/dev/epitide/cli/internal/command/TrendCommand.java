package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.AnalysisArguments;
import dev.epitide.cli.internal.option.DelayArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.ThreadArguments;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.io.ResultTable;
import dev.epitide.surveillance.Analysis;
import dev.epitide.surveillance.Trend;
import dev.epitide.surveillance.TrendEstimator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "trend",
        description =
                "Estimate infections, Rt, growth and doubling time by date of infection, with 95%% intervals. They are smoothed: later reports revise them.",
        footer = {
            "epi trend outbreak.csv --interval 5,2.5 --delay 7,3 --report trend.html",
            "epi trend outbreak.csv --interval 5+-0.5,2.5 --delay 5,2 --delay delay.csv --horizon 14"
        })
public final class TrendCommand implements Subcommand {
    @Option(
            names = "--interval",
            paramLabel = "MEAN,SD|FILE",
            description = "The generation interval in days, in any form that --delay takes. Default: "
                    + RtCommand.ASSUMED + ".")
    @Nullable
    String interval;

    @Option(
            names = "--imported",
            paramLabel = "COL",
            description = "How many of the cases under --value were infected elsewhere.")
    @Nullable
    String imported;

    @Option(
            names = "--horizon",
            paramLabel = "STEPS",
            description = "Also forecast so many days or weeks, up to eight weeks. Default: none.")
    int horizon;

    @Mixin
    DelayArguments delay = new DelayArguments();

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    @Mixin
    AnalysisArguments analysis = new AnalysisArguments();

    @Override
    public void run(Console console) throws IOException {
        console.use("--interval", "--imported", "--horizon");
        String column = imported;
        if (column != null && !analysis.namesValue()) {
            throw new InputException("--imported needs the column of all cases too. Name it with --value.");
        }
        TrendEstimator plain = TrendEstimator.of(DelayArguments.read(RtCommand.orAssumed(interval, console)));
        TrendEstimator delayed = delay.delay(console).map(plain::withDelay).orElse(plain);
        Panel panel = analysis.read(
                Purpose.REPAIRS, console, table -> column == null ? table : table.series(column, analysis.measure()));
        TrendEstimator estimator = (column == null ? delayed : delayed.withImported(column)).withHorizon((int)
                Math.min(Integer.MAX_VALUE, (long) horizon * panel.frequency().days()));
        Analysis<Trend> trends = threads.execute(console, execution -> estimator.estimate(panel, execution));
        trends.notices().forEach(console::warn);
        analysis.write(
                "Trend",
                page -> page.withData(panel).withTrends(trends.results()),
                console,
                ResultTable.trends(trends.results()));
    }
}
