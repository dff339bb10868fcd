package dev.epitide.cli.internal.option;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that adds a nowcast to forecasts. */
public final class NowcastArguments {
    @Option(
            names = "--nowcast",
            paramLabel = "N",
            description = "Also give the last N steps of versioned data, as horizons -N to -1.")
    public @Nullable Integer steps;
}
