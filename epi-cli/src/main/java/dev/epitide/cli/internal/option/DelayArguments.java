package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.io.Table;
import dev.epitide.surveillance.DelayDistribution;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The option that gives a delay. */
public final class DelayArguments {
    @Option(
            names = "--delay",
            paramLabel = "MEAN,SD|FILE",
            description =
                    "The delay in days: a gamma, as in 7,3 or 7+-0.5,3; what epi delay wrote; or a table of day,probability. Repeat it to add delays up.")
    List<String> delays = new ArrayList<>();

    public Optional<DelayDistribution> delay(Console console) {
        console.use("--delay");
        return delays.stream().map(DelayArguments::read).reduce(DelayDistribution::plus);
    }

    public static DelayDistribution read(String text) {
        return text.matches("[-+±\\d.,eE ]*") ? DelayDistribution.parse(text) : Table.readDelay(Path.of(text));
    }
}
