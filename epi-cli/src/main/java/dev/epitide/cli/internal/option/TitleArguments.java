package dev.epitide.cli.internal.option;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that head a report. */
public final class TitleArguments {
    @Option(names = "--title", paramLabel = "TEXT", description = "The report's title.")
    public @Nullable String title;

    @Option(
            names = "--unit",
            paramLabel = "TEXT",
            description = "What the values count, such as admissions. Default: their column's name.")
    public @Nullable String unit;
}
