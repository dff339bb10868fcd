package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.FaultList;
import dev.epitide.core.InputException;
import dev.epitide.io.Hub;
import dev.epitide.io.Submission;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which of a hub's files is made. */
public final class SubmissionArguments {
    @Option(names = "--as", paramLabel = "TEAM-MODEL", description = "The name under which it is submitted.")
    public @Nullable String name;

    @Option(names = "--round", paramLabel = "DATE", description = "The round. Default: the one that is open today.")
    public @Nullable String round;

    @Option(names = "--overwrite", description = "Replace a different file of the same round and name.")
    boolean overwrite;

    @Option(names = "--only", paramLabel = "LOCATION", description = "Keep this location. Repeatable.")
    public List<String> only = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "COL=VALUE",
            description = "Keep the rows with this target, horizon, output_type or other task column. Repeatable.")
    public List<String> where = new ArrayList<>();

    public boolean isUsed() {
        return name != null || round != null || overwrite || !only.isEmpty() || !where.isEmpty();
    }

    public String name() {
        if (name == null) {
            throw new InputException("The submission has no name. Give it one like --as team-model.");
        }
        return name;
    }

    public String round(Hub hub) {
        return round == null ? hub.currentRound() : round;
    }

    /** The check of the written file adds its place, its metadata and the deadline to that of its rows. */
    public void write(Submission submission, Hub hub, Path folder, Console console) throws IOException {
        console.use("--as", "--round", "--overwrite", "--out");
        submission.summary().forEach(console::note);
        Path file = overwrite ? submission.overwrite(folder, name()) : submission.write(folder, name());
        console.note("Wrote " + file);
        FaultList.print(Map.of(file, hub.validate(file)), console);
    }
}
