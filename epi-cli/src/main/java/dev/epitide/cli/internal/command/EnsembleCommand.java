package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.option.FormatArguments;
import dev.epitide.cli.internal.option.HubFolderArguments;
import dev.epitide.cli.internal.option.SubmissionArguments;
import dev.epitide.cli.internal.option.WrittenFile;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Remedy.Action;
import dev.epitide.hybrid.Ensembles;
import dev.epitide.io.Hub;
import dev.epitide.io.HubEnsemble;
import dev.epitide.io.ResultJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "ensemble",
        description = "Combine the models of a hub's round, or any hub files.",
        footer = {
            "epi ensemble hub --as team-ensemble --round 2008-02-09",
            "epi ensemble forecasts.csv others.csv --method linear-pool"
        })
public final class EnsembleCommand implements Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "HUB|FILE",
            description = "A hub's folder, or files and folders of forecasts.")
    List<Path> sources = new ArrayList<>();

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description = "For quantiles: median (default), mean or linear-pool.")
    String method = "median";

    @Option(
            names = "--member",
            paramLabel = "MODEL[=WEIGHT]",
            description = "A member, with any weight. Repeatable. Default: all, alike.")
    List<String> members = new ArrayList<>();

    @Option(names = "--without", paramLabel = "MODEL", description = "Leave out this model. Repeatable.")
    List<String> without = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "PATH",
            description =
                    "For a hub, the folder, as for submit. For files, the file. Default: the hub's folder, or standard output.")
    @WrittenFile
    @Nullable
    Path out;

    @Mixin
    FormatArguments format = new FormatArguments();

    @Mixin
    SubmissionArguments submission = new SubmissionArguments();

    @Override
    public void run(Console console) throws IOException {
        HubEnsemble ensemble = HubEnsemble.by(rule()).withWeights(weights()).without(without.toArray(String[]::new));
        console.use("--method", "--member", "--without", "--out", "--only", "--where");
        Path first = sources.get(0);
        if (sources.size() == 1 && Hub.isHub(first)) {
            if (format.chosen != null) {
                throw new InputException(
                        "A hub's file is written in the format that the hub takes. Leave out --format, or name the members' files.");
            }
            // The ensemble's own earlier file is left out too, and need not exist.
            Consumer<Notice> warnings = notice -> {
                if (notice.remedies().stream()
                        .noneMatch(remedy -> remedy.action() == Action.WITHOUT
                                && remedy.arguments().contains(submission.name()))) {
                    console.warnInFull(notice);
                }
            };
            Hub hub =
                    HubFolderArguments.selected(Hub.open(first).onNotice(warnings), submission.only, submission.where);
            submission.write(
                    ensemble.without(submission.name()).of(hub, submission.round(hub)),
                    hub,
                    out == null ? first : out,
                    console);
        } else if (submission.isUsed() || sources.stream().anyMatch(Hub::isHub)) {
            throw new InputException(
                    "--as, --round, --overwrite, --only and --where go with a hub's folder, and that with no other file. Name the folder alone, or files alone.");
        } else {
            format.write(ensemble.combine(sources, console::warnInFull), ResultJson::of, out, console);
        }
    }

    private HubEnsemble.Rule rule() {
        return switch (method.toLowerCase(Locale.ROOT).replace('_', '-')) {
            case "median" -> Ensembles::medianQuantiles;
            case "mean" -> Ensembles::averageQuantiles;
            case "linear-pool", "pool" -> Ensembles::linearPool;
            default -> throw InputException.unknown("method", method, List.of("median", "mean", "linear-pool"));
        };
    }

    private Map<String, Double> weights() {
        Map<String, Double> weights = new LinkedHashMap<>();
        for (String member : members) {
            String[] sides = member.split("=", 2);
            if (sides.length > 1 && !sides[1].matches("\\d+\\.?\\d*|\\.\\d+")) {
                throw new InputException(
                        "--member " + member + " has no valid weight. Write it like --member team-model=0.5.");
            }
            weights.put(sides[0], sides.length > 1 ? Double.parseDouble(sides[1]) : 1);
        }
        return weights;
    }
}
