package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.OptionWording;
import dev.epitide.cli.internal.settings.BulletinSettings;
import dev.epitide.cli.internal.settings.FirstSettings;
import dev.epitide.cli.internal.settings.SettingsFile;
import dev.epitide.core.Notice;
import dev.epitide.io.bulletin.Bulletin;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bulletin",
        description =
                "Publish the week's bulletin from a file of settings, which have the names of the other commands' options."
                        + " It exits with 3 if the data is stale, and with 4 if a notice named under fail-on came.",
        footer = {
            "epi bulletin --init cases.csv flu.toml",
            "epi bulletin flu.toml --until 2008-02-23",
            "epi bulletin flu.toml"
        })
public final class BulletinCommand implements Subcommand {
    private static final int STALE = 3;
    private static final int REFUSED = 4;

    @Parameters(paramLabel = "FILE.toml", arity = "0..1", description = "The settings. Default: bulletin.toml.")
    Path file = Path.of("bulletin.toml");

    @Option(
            names = "--init",
            paramLabel = "DATA",
            description = "Write a first file of settings for this table or folder of releases, and stop.")
    @Nullable
    Path init;

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "The folder of all the bulletins. Default: as the settings say, or bulletins beside them.")
    @Nullable
    Path out;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "Take the releases up to this date, to make an earlier week's bulletin.")
    @Nullable
    LocalDate asOf;

    @Option(
            names = "--until",
            paramLabel = "DATE",
            description = "The last date to keep, for the same with data that has no releases.")
    @Nullable
    LocalDate until;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Default: one for each processor. Results do not depend on it.")
    @Nullable
    Integer threads;

    private int exitCode;

    @Override
    public void run(Console console) throws IOException {
        if (init != null) {
            console.use("--init");
            FirstSettings.write(init, file);
            console.note("Wrote " + file + ". Check it, and then run: epi bulletin " + file);
            return;
        }
        SettingsFile settings = new SettingsFile(file);
        settings.override("out", out);
        settings.override("as-of", asOf);
        settings.override("until", until);
        settings.override("threads", threads);
        SettingsFile.Prepared prepared = settings.prepare(console);
        BulletinSettings.Job job = prepared.job();
        List<Notice> read = List.copyOf(console.notices());
        Bulletin.Result result = prepared.settings()
                .models
                .execute(
                        console,
                        execution -> job.bulletin().withNotices(read).publish(job.data(), job.folder(), execution));
        result.notices().stream().filter(notice -> !read.contains(notice)).forEach(console::warnInFull);
        if (result.page().isEmpty()) {
            result.notices().stream()
                    .filter(notice -> job.fatal().contains(notice.kind()))
                    .forEach(notice -> console.note("error: " + BulletinSettings.word(notice.kind()) + ": "
                            + notice.worded(OptionWording::of).message()));
            console.note("Nothing was written, since " + file + " names that under fail-on.");
            exitCode = REFUSED;
            return;
        }
        for (String sentence : result.sentences()) {
            console.print(sentence);
        }
        console.out().flush();
        console.note(
                result.wasWritten()
                        ? "Wrote " + result.page().get()
                        : result.page().get() + " says the same, so nothing was written.");
        exitCode = result.isStale() ? STALE : 0;
    }

    @Override
    public int exitCode() {
        return exitCode;
    }
}
