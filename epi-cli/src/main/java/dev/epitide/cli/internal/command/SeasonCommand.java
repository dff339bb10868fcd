package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.AnalysisArguments;
import dev.epitide.cli.internal.option.ExclusionArguments;
import dev.epitide.cli.internal.option.Purpose;
import dev.epitide.cli.internal.option.ThreadArguments;
import dev.epitide.core.Panel;
import dev.epitide.hybrid.Auto;
import dev.epitide.io.Report;
import dev.epitide.io.ResultTable;
import dev.epitide.surveillance.Analysis;
import dev.epitide.surveillance.MovingEpidemicMethod;
import dev.epitide.surveillance.Season;
import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "season",
        description = "Say whether the season has started and how intense it is, by the Moving Epidemic Method.",
        footer = {"epi season years.csv --exclude 2003 --report season.html", "epi season years.csv --outlook"})
public final class SeasonCommand implements Subcommand {
    @Option(
            names = "--outlook",
            description =
                    "Give, from auto's paths, the chance of the onset and of each intensity by each date up to the season's end.")
    boolean outlook;

    @Mixin
    ExclusionArguments exclusions = new ExclusionArguments();

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    @Mixin
    AnalysisArguments analysis = new AnalysisArguments();

    @Override
    public void run(Console console) throws IOException {
        MovingEpidemicMethod method =
                exclusions.applyTo(MovingEpidemicMethod.standard(), MovingEpidemicMethod::excluding, console);
        Panel panel = analysis.read(outlook ? Purpose.FIT : Purpose.REPAIRS, console);
        Analysis<Season> found = method.estimate(panel);
        found.notices().forEach(console::warn);
        List<Season> seasons = found.results();
        ResultTable steps = ResultTable.seasons(seasons);
        ResultTable thresholds = ResultTable.seasonThresholds(seasons);
        UnaryOperator<Report> page =
                own -> own.withData(panel).withSeasons(seasons).withFindings(List.of());
        if (!outlook) {
            analysis.write("Season", page, console, steps, thresholds);
            return;
        }
        console.use("--outlook", "--related");
        Analysis<Season.Outlook> chances =
                threads.execute(console, execution -> method.outlook(panel, Auto.defaults(), execution));
        chances.notices().stream()
                .filter(notice -> !found.notices().contains(notice))
                .forEach(console::warn);
        analysis.write(
                "Season",
                own -> page.apply(own).withSeasonOutlook(chances.results()),
                console,
                ResultTable.seasonOutlook(chances.results()),
                steps,
                thresholds);
    }
}
