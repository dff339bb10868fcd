package dev.epitide.cli.internal.option;

import dev.epitide.core.Forecast;
import dev.epitide.io.HubFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that asks for sample paths. */
public final class SampleArguments {
    @Option(
            names = "--samples",
            paramLabel = "N",
            description = "Add so many joint paths to the hub file, as sample rows.")
    public @Nullable Integer count;

    public HubFile addTo(HubFile file, String model, Forecast forecast) {
        return count == null ? file : file.withSamples(model, forecast, count);
    }
}
