package dev.epitide.io;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.epitide.core.InputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Tables written in a test, and what reading them says. */
final class TextTables {
    final List<String> warnings = new ArrayList<>();

    /** Takes the text with / for line ends. */
    Table of(String text) {
        return of(text.replace(" / ", "\n").getBytes(StandardCharsets.UTF_8));
    }

    Table of(byte[] bytes) {
        return Table.read(new ByteArrayInputStream(bytes), "t.csv").onWarning(warnings::add);
    }

    /** Returns the rows that the command line would print, with spaces between them. */
    static String read(Table table) {
        StringWriter out = new StringWriter();
        try {
            ResultTable.values(table.toPanel()).writeCsv(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString().lines().skip(1).collect(Collectors.joining(" "));
    }

    static String refusal(Table table) {
        return catchThrowableOfType(InputException.class, table::toPanel).getMessage();
    }

    /** Returns the calls that end a table's refusal, or the empty text if it suggests none. */
    static String suggestion(Table table) {
        String last = refusal(table).lines().reduce("", (earlier, later) -> later);
        return last.startsWith("  .") ? last.strip() : "";
    }
}
