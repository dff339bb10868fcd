package dev.epitide.cli.internal.console;

import dev.epitide.core.Notice;
import dev.epitide.core.SeriesKey;
import dev.epitide.io.ResultTable;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** The standard streams. Results go to {@code out} or, if they are no text, to the bytes beneath it, and everything else to {@code err}. It gathers what all of a run's outputs need: the notices, the keys of the data, those of them that are to be shown if not all are, and the options that were used. */
public record Console(
        InputStream in,
        OutputStream bytes,
        Writer out,
        PrintWriter err,
        boolean outIsTerminal,
        boolean errIsTerminal,
        List<Notice> notices,
        List<SeriesKey> keys,
        List<SeriesKey> shown,
        OptionUse options,
        ProgressBar progress) {
    public Console(InputStream in, OutputStream bytes, PrintWriter err, boolean outIsTerminal, boolean errIsTerminal) {
        this(in, bytes, err, outIsTerminal, errIsTerminal, new ProgressBar(err, errIsTerminal));
    }

    public Console(
            InputStream in,
            OutputStream bytes,
            PrintWriter err,
            boolean outIsTerminal,
            boolean errIsTerminal,
            ProgressBar progress) {
        this(
                in,
                bytes,
                new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8)),
                err,
                outIsTerminal,
                errIsTerminal,
                new ArrayList<>(),
                new ArrayList<>(),
                new ArrayList<>(),
                new OptionUse(),
                progress);
    }

    /** Returns a console for a trial, with no input and with output that goes nowhere. */
    public static Console silent() {
        return new Console(
                InputStream.nullInputStream(),
                OutputStream.nullOutputStream(),
                new PrintWriter(Writer.nullWriter()),
                false,
                false);
    }

    static final String CLEAR_LINE = "\r\u001b[K";

    private static final int MOST_WARNINGS = 20;

    /** Control characters in users' text are dropped, so that it cannot drive the terminal. */
    public void note(String message) {
        err.println((errIsTerminal ? CLEAR_LINE : "") + harmless(message));
    }

    private static String harmless(String message) {
        return message.replaceAll("[\\p{Cc}&&[^\\n]]", "");
    }

    public void print(String line) throws IOException {
        out.write(harmless(line) + "\n");
    }

    public void print(ResultTable table) throws IOException {
        keyed(table).writeText(out);
    }

    /** Returns the rows that are to be shown, with a column for each key. */
    public ResultTable keyed(ResultTable table) {
        return (shown.isEmpty() ? table : table.only(shown)).withKeys(keys);
    }

    public boolean shows(String label) {
        return shown.isEmpty() || shown.stream().anyMatch(key -> key.label().equals(label));
    }

    /** Keeps every warning for the report, and prints the first. */
    public void warn(Notice notice) {
        notices.add(notice);
        if (notices.size() <= MOST_WARNINGS + 1) {
            note("warning: "
                    + (notices.size() <= MOST_WARNINGS
                            ? OptionWording.message(notice)
                            : "There are more warnings; --format json lists them all."));
        }
    }

    public void warn(Notice.Kind kind, Object... parts) {
        warn(Notice.of(kind, parts));
    }

    /** Prints a warning however many came before it, since no report will hold it. One that was given is not repeated. */
    public void warnInFull(Notice notice) {
        if (!notices.contains(notice)) {
            notices.add(notice);
            note("warning: " + OptionWording.message(notice));
        }
    }

    /** Says that the run acts on some options; see {@link OptionUse}. */
    public void use(String... names) {
        options.use(names);
    }
}
