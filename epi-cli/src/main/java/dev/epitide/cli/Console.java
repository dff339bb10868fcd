package dev.epitide.cli;

import dev.epitide.io.Outputs;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The standard streams. Results go to {@code out} or, if they are no text, to the bytes beneath it, and everything else to {@code err}. */
record Console(
        InputStream in,
        OutputStream bytes,
        Writer out,
        PrintWriter err,
        boolean outIsTerminal,
        boolean errIsTerminal,
        List<String> warnings) {
    Console(InputStream in, OutputStream bytes, PrintWriter err, boolean outIsTerminal, boolean errIsTerminal) {
        this(
                in,
                bytes,
                new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8)),
                err,
                outIsTerminal,
                errIsTerminal,
                new ArrayList<>());
    }

    static final String CLEAR_LINE = "\r\u001b[K";

    private static final int MOST_WARNINGS = 20;

    /** Control characters in users' text are dropped, so that it cannot drive the terminal. */
    void note(String message) {
        err.println((errIsTerminal ? CLEAR_LINE : "") + harmless(message));
    }

    private static String harmless(String message) {
        return message.replaceAll("[\\p{Cc}&&[^\\n]]", "");
    }

    void print(String line) throws IOException {
        out.write(harmless(line) + "\n");
    }

    /** Keeps every warning for the report, and prints the first. */
    void warn(String warning) {
        warnings.add(warning);
        if (warnings.size() <= MOST_WARNINGS + 1) {
            note("warning: "
                    + (warnings.size() <= MOST_WARNINGS
                            ? OptionWording.of(warning)
                            : "There are more warnings; --report lists them all."));
        }
    }

    /** Prints a warning however many came before it, since no report will hold it. One that was given is not repeated. */
    void warnInFull(String warning) {
        if (!warnings.contains(warning)) {
            warnings.add(warning);
            note("warning: " + OptionWording.of(warning));
        }
    }

    void warn(List<String> several) {
        several.forEach(this::warn);
    }

    /** Fails now, and not after a long fit, if an output cannot be written. */
    static void requireWritable(@Nullable Path... files) {
        Arrays.stream(files).filter(Objects::nonNull).forEach(Outputs::requireWritable);
    }
}
