package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.HorizonArguments;
import dev.epitide.cli.internal.option.HubArguments;
import dev.epitide.cli.internal.option.LeaderboardArguments;
import dev.epitide.cli.internal.option.ModelArguments;
import dev.epitide.cli.internal.option.NowcastArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.ReportArguments;
import dev.epitide.cli.internal.option.SampleArguments;
import dev.epitide.cli.internal.option.ShowArguments;
import dev.epitide.cli.internal.option.TableArguments;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.core.Prediction;
import dev.epitide.core.Reporting;
import dev.epitide.io.HubFile;
import dev.epitide.io.ResultJson;
import dev.epitide.metrics.Backtest;
import dev.epitide.metrics.Leaderboard;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "backtest",
        description = "Replay forecasts from past origins, and print a leaderboard with flat in it.",
        footer = {
            "epi backtest cases.csv --origins 3 --by horizon",
            "epi backtest outbreak.csv --model hawkes --model rpp --compare hawkes rpp"
        })
public final class BacktestCommand implements Subcommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = TableArguments.FILES)
    List<Path> files = new ArrayList<>();

    @Option(
            names = "--rounds",
            paramLabel = "FILE",
            description = "A table of reference_date,as_of, in the place of rolling origins.")
    @Nullable
    Path rounds;

    @Option(names = "--origins", paramLabel = "N", description = "The most rolling origins. Default: 10.")
    @Nullable
    Integer origins;

    @Option(names = "--spacing", paramLabel = "STEPS", description = "Steps between rolling origins. Default: a week.")
    @Nullable
    Integer spacing;

    @Mixin
    NowcastArguments nowcast = new NowcastArguments();

    @Mixin
    LeaderboardArguments leaderboard = new LeaderboardArguments();

    @Mixin
    SampleArguments samples = new SampleArguments();

    @Mixin
    HubArguments hub = new HubArguments();

    @Mixin
    FormatArguments format = new FormatArguments();

    @Mixin
    ReportArguments report = new ReportArguments();

    @Mixin
    ModelArguments models = new ModelArguments();

    @Mixin
    HorizonArguments ahead = new HorizonArguments();

    @Mixin
    ShowArguments show = new ShowArguments();

    @Mixin
    TableArguments table = new TableArguments();

    @Override
    public void run(Console console) throws IOException {
        hub.check(new FormatArguments());
        format.check(null, console);
        leaderboard.check(false);
        List<Forecaster> forecasters = models.all(console);
        Panel panel = table.read(files, Purpose.BACKTEST, console, forecasters);
        Backtest backtest = backtest(panel);
        console.use("--rounds", "--origins", "--spacing", "--nowcast", "--samples", "--horizon", "--show");
        console.options().ignore("no hub file is asked for with --out", "--hub-target");
        Leaderboard board = models.execute(console, execution -> backtest.run(forecasters, execution));
        if (hub.out != null) {
            Map<String, List<Prediction>> predictions = new LinkedHashMap<>();
            forecasters.forEach(forecaster -> predictions.put(forecaster.name(), board.predictions(forecaster.name())));
            HubFile all = HubFile.of(predictions);
            for (String model : samples.count == null ? Set.<String>of() : predictions.keySet()) {
                for (Forecast forecast : board.forecasts(model)) {
                    all = samples.addTo(all, model, forecast);
                }
            }
            hub.write(
                    all,
                    panel.inWholeNumbers(),
                    format.beside(hub.out),
                    rows -> ResultJson.of(rows).withNotices(board.notices()),
                    console);
        }
        report.write(
                ReportArguments.title("Backtest", panel.targetName()),
                console,
                page -> page.withData(panel)
                        .withLeaderboard(leaderboard.relative(board))
                        .withFindings(Reporting.of(panel).findings()));
        leaderboard.print(board, format, console);
    }

    private Backtest backtest(Panel panel) {
        if (rounds != null && (origins != null || spacing != null)) {
            throw new InputException("--rounds sets the origins itself. Leave out --origins and --spacing.");
        }
        Backtest backtest = Backtest.of(panel, ahead.steps(panel.frequency()));
        backtest = backtest.only(show.locations);
        backtest = origins == null ? backtest : backtest.withOrigins(origins);
        backtest = spacing == null ? backtest : backtest.withSpacing(spacing);
        backtest = nowcast.steps == null ? backtest : backtest.withNowcast(nowcast.steps);
        if (samples.count != null && hub.out == null) {
            throw new InputException("--samples adds rows to the hub file. Name that with --out.");
        }
        backtest = samples.count == null ? backtest : backtest.keepingForecasts();
        return rounds == null ? backtest : backtest.withRounds(HubFile.readRounds(rounds));
    }
}
