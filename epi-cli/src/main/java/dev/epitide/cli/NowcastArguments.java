package dev.epitide.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that adds a nowcast to forecasts. */
final class NowcastArguments {
    @Option(
            names = "--nowcast",
            paramLabel = "N",
            description = "Also give the last N steps of versioned data, as horizons -N to -1.")
    @Nullable
    Integer steps;
}
