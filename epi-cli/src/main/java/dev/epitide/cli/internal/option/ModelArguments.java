package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.core.Execution;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.InputException;
import dev.epitide.hybrid.Auto;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose models and say how they run. */
public final class ModelArguments {
    @Option(
            names = "--model",
            paramLabel = "NAME",
            description =
                    "The model (see epi models), or a file that defines one. Default: auto. Repeatable for backtest.")
    List<String> names = new ArrayList<>();

    @Option(names = "--seed", paramLabel = "N", description = "The seed of the random draws. Default: 1.")
    @Nullable
    Long seed;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "A setting, for every model that has it. Repeatable.")
    Map<String, String> settings = new LinkedHashMap<>();

    @Mixin
    ThreadArguments threads = new ThreadArguments();

    boolean choosesModel() {
        return !names.isEmpty() || seed != null || !settings.isEmpty();
    }

    public Forecaster single(Console console) {
        if (names.size() > 1) {
            throw new InputException("This command takes one --model. To compare several, use epi backtest.");
        }
        return all(console).get(0);
    }

    public List<Forecaster> all(Console console) {
        console.use("--model", "--seed", "--set");
        List<Forecaster> chosen = new ArrayList<>(
                names.isEmpty()
                        ? List.of(Auto.defaults())
                        : names.stream().map(ModelArguments::named).toList());
        Long chosenSeed = seed;
        if (chosenSeed != null) {
            chosen.replaceAll(forecaster -> forecaster.withSeed(chosenSeed));
        }
        settings.forEach((key, value) -> {
            Predicate<Forecaster> has =
                    forecaster -> forecaster.settings().values().containsKey(key);
            // If none has it, asking the first gives the error that lists its settings.
            boolean anyHas = chosen.stream().anyMatch(has);
            chosen.replaceAll(forecaster -> has.test(forecaster) || !anyHas ? forecaster.with(key, value) : forecaster);
        });
        return chosen;
    }

    /** A registered name comes before a file of that name. */
    static boolean isFile(String name) {
        return (name.matches(".*[./\\\\].*") || new File(name).isFile())
                && Forecasters.all().stream().noneMatch(known -> known.name().equals(name));
    }

    /** Says whether any of some models learns from the series of --related. */
    public static void useRelated(List<Forecaster> forecasters, Console console) {
        console.options()
                .useIf(
                        forecasters.stream().anyMatch(Forecaster::readsRelatedSeries),
                        "auto, lstm and tcn learn from related series, and "
                                + forecasters.get(0).name() + " does not",
                        "--related");
    }

    /** A file's model is named like it, without the ending. */
    public static Forecaster named(String name) {
        if (!isFile(name)) {
            return Forecasters.named(name);
        }
        return CompartmentalForecaster.of(
                new File(name).getName().replaceFirst("(?<=.)\\.[^.]*$", ""), CompartmentalModel.read(Path.of(name)));
    }

    public void checkThreads() {
        threads.check();
    }

    public <T> T execute(Console console, Function<Execution, T> work) {
        return threads.execute(console, work);
    }
}
