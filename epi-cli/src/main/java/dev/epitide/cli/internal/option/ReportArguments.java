package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.io.Report;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The option that asks for a report. */
public final class ReportArguments {
    @Option(names = "--report", paramLabel = "FILE.html", description = "Also write a report that needs no network.")
    @WrittenFile
    public @Nullable Path file;

    @Mixin
    TitleArguments heading = new TitleArguments();

    /** Takes the title to use if none was given. */
    public void write(String title, Console console, UnaryOperator<Report> content) {
        if (file != null) {
            console.use("--report");
            console.use("--title", "--unit");
            Report titled = Report.titled(Objects.requireNonNullElse(heading.title, title));
            Report all = heading.unit == null ? titled : titled.withUnit(heading.unit);
            Report page = console.shown().isEmpty() ? all : all.only(console.shown());
            content.apply(page.withNotices(console.notices())).write(file);
            console.note("Wrote " + file);
        }
    }

    /** Returns a title such as "Forecast: admissions", without a target whose name says nothing. */
    public static String title(String kind, String target) {
        return target.equals("value") ? kind : kind + ": " + target;
    }
}
