package dev.epitide.cli;

import java.io.IOException;

/** A command, with its arguments parsed into its fields. */
interface Subcommand {
    void run(Console console) throws IOException;
}
