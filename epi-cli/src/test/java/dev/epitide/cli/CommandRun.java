package dev.epitide.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.support.SharedData;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One run of the command line, in this process. */
record CommandRun(int exit, String out, String err) {
    static CommandRun of(Object... arguments) {
        return with("", false, arguments);
    }

    /** A text argument is split at spaces outside double quotes, and a path is kept whole. */
    static CommandRun with(String input, boolean terminal, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments)
                .flatMap(argument -> argument instanceof String text
                        ? Pattern.compile("\"[^\"]*\"|\\S+")
                                .matcher(text)
                                .results()
                                .map(word -> word.group().replace("\"", ""))
                        : Stream.of(argument.toString()))
                .toArray(String[]::new);
        int exit = Epi.run(
                new Console(
                        new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                        out,
                        new PrintWriter(err, true),
                        terminal,
                        false),
                words);
        return new CommandRun(exit, out.toString(StandardCharsets.UTF_8), err.toString());
    }

    static Path sample(String name) {
        return SharedData.root().resolve("examples/data").resolve(name);
    }

    /** Returns the output's rows by heading, after checking that the command succeeded. */
    List<Map<String, String>> rows() {
        assertThat(exit).as(err).isZero();
        String[] header = out.lines().findFirst().orElseThrow().split(",", -1);
        return out.lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> IntStream.range(0, header.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
                .toList();
    }

    double[] medians() {
        return rows().stream()
                .filter(row -> row.get("output_type_id").equals("0.5"))
                .mapToDouble(row -> Double.parseDouble(row.get("value")))
                .toArray();
    }

    double number(String keyColumn, String key, String column) {
        return Double.parseDouble(rows().stream()
                .filter(row -> row.get(keyColumn).equals(key))
                .findFirst()
                .orElseThrow()
                .get(column));
    }
}
