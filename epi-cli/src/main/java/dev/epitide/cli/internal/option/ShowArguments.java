package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.core.Forecast;
import dev.epitide.core.SeriesKey;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that prints some locations alone. */
public final class ShowArguments {
    @Option(
            names = "--show",
            paramLabel = "LOCATION",
            description = "Print only this location, and still learn from all. Repeatable.")
    public List<String> locations = new ArrayList<>();

    /** Has the console print these locations alone, among the series that it knows of. Call it before the long work, so that a slip fails early. */
    public void applyTo(Console console) {
        console.use("--show");
        if (console.shown().isEmpty() && !console.keys().isEmpty()) {
            console.shown().addAll(SeriesKey.select(console.keys(), locations));
        }
    }

    public Forecast of(Forecast forecast) {
        return locations.isEmpty() ? forecast : forecast.only(locations);
    }
}
