package dev.epitide.cli.internal.option;

import dev.epitide.core.Forecast;
import dev.epitide.core.Frequency;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that says how far ahead to forecast. */
public final class HorizonArguments {
    @Option(
            names = "--horizon",
            paramLabel = "STEPS",
            description = "Steps ahead. Default: 14 days, 4 weeks or 4 months.")
    @Nullable
    Integer horizon;

    public int steps(Frequency frequency) {
        int steps = horizon != null ? horizon : frequency.defaultHorizon();
        Forecast.requireHorizon(steps);
        return steps;
    }
}
