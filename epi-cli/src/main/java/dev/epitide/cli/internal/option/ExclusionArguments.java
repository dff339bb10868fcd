package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.surveillance.Exclusion;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import picocli.CommandLine.Option;

/** The option that leaves dates out of a baseline. */
public final class ExclusionArguments {
    @Option(
            names = "--exclude",
            paramLabel = "[LOCATION=]FROM..TO",
            description = "Leave a known outbreak or pandemic years out of the baseline: dates or years. Repeatable.")
    List<String> texts = new ArrayList<>();

    public <T> T applyTo(T method, BiFunction<T, Exclusion, T> excluding, Console console) {
        console.use("--exclude");
        T result = method;
        for (String text : texts) {
            result = excluding.apply(result, Exclusion.parse(text));
        }
        return result;
    }
}
