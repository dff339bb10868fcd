package dev.epitide.cli.internal.command;

import dev.epitide.cli.internal.console.Console;
import java.io.IOException;

/** A command, with its arguments parsed into its fields. */
public interface Subcommand {
    void run(Console console) throws IOException;

    /** Returns the exit code of a run that threw nothing. */
    default int exitCode() {
        return 0;
    }
}
