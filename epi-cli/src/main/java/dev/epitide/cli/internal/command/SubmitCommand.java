package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.HubFolderArguments;
import dev.epitide.cli.internal.option.LeadFiles;
import dev.epitide.cli.internal.option.ModelArguments;
import dev.epitide.cli.internal.option.SubmissionArguments;
import dev.epitide.cli.internal.option.TableArguments;
import dev.epitide.cli.internal.option.WrittenFile;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Holidays;
import dev.epitide.core.Panel;
import dev.epitide.holidays.PublicHolidays;
import dev.epitide.io.Hub;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "submit",
        description = "Forecast a hub's round from its own data, and write a file that passes its rules.",
        footer = {"epi submit hub --as team-model --round 2008-02-09"})
public final class SubmitCommand implements Subcommand {
    @Parameters(paramLabel = "HUB", description = "The hub's folder, which holds hub-config.")
    Path folder = Path.of("");

    @Mixin
    SubmissionArguments submission = new SubmissionArguments();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder under which model-output and model-metadata are written. Default: the hub's.")
    @WrittenFile
    @Nullable
    Path out;

    @Mixin
    HubFolderArguments data = new HubFolderArguments();

    @Option(
            names = "--locations",
            paramLabel = "FILE",
            description = "A table of location,population. Default: the hub's locations.csv.")
    @Nullable
    Path locations;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "Take the data as it stood on this date. Default: the round's deadline.")
    @Nullable
    LocalDate asOf;

    @Option(names = "--related", paramLabel = "FILE", description = "Older or similar series to learn from.")
    @Nullable
    Path related;

    @Option(
            names = "--covariate",
            paramLabel = "[NAME=]FILE",
            description = "A further table that may lead the targets, such as wastewater. Repeatable.")
    List<String> covariates = new ArrayList<>();

    @Option(names = "--holidays", paramLabel = "CODE", description = "A country's holidays, such as US or DE-BY.")
    @Nullable
    String holidays;

    @Option(names = "--as-reported", description = "Make no repairs for calendars, backlogs or late reports.")
    boolean asReported;

    @Mixin
    ModelArguments models = new ModelArguments();

    @Override
    public void run(Console console) throws IOException {
        submission.name();
        Forecaster forecaster = models.single(console);
        ModelArguments.useRelated(List.of(forecaster), console);
        console.use("--as-of", "--as-reported", "--covariate");
        console.options().useIf(!asReported, "--as-reported turns off what it does", "--holidays");
        Hub hub = hub(console);
        String round = submission.round(hub);
        submission.write(
                models.execute(console, execution -> hub.forecast(round, forecaster, execution)),
                hub,
                out == null ? folder : out,
                console);
    }

    private Hub hub(Console console) {
        Hub hub = data.open(folder, locations, submission.only, submission.where, console);
        hub = asOf == null ? hub : hub.asOf(asOf);
        hub = asReported ? hub.preparing(Panel::asReported) : hub;
        if (holidays != null) {
            Holidays days = PublicHolidays.of(holidays);
            hub = hub.preparing(panel -> panel.withHolidays(days));
        }
        for (Map.Entry<String, Panel> lead : LeadFiles.read(covariates, console).entrySet()) {
            hub = hub.covariate(lead.getKey(), lead.getValue());
        }
        if (related == null) {
            return hub;
        }
        Panel others = TableArguments.related(related, console);
        return hub.preparing(panel -> panel.withRelated(others));
    }
}
