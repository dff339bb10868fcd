package dev.epitide.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reads in a JVM of its own, since these promises are about the size of the heap. */
class LimitsTest {
    @TempDir
    Path folder;

    /** Prints a table as it is read, or the refusal with exit code 2. */
    public static void main(String[] arguments) throws IOException {
        Writer out = new BufferedWriter(new OutputStreamWriter(System.out, StandardCharsets.UTF_8));
        try {
            ResultTable.values(Table.read(Path.of(arguments[0])).toPanel()).writeCsv(out);
            out.flush();
        } catch (InputException refusal) {
            System.err.println(refusal.getMessage());
            System.exit(2);
        }
    }

    private String read(String heap, String header, int rows, IntFunction<String> row, int exit) throws Exception {
        Path file = folder.resolve("table.csv.gz");
        try (Writer out = new BufferedWriter(new OutputStreamWriter(
                new GZIPOutputStream(Files.newOutputStream(file)) {
                    {
                        def.setLevel(1);
                    }
                },
                StandardCharsets.UTF_8))) {
            out.write(header);
            for (int i = 0; i < rows; i++) {
                out.write(row.apply(i));
            }
        }
        Path output = folder.resolve("output");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx" + heap,
                        "-cp",
                        System.getProperty("java.class.path"),
                        LimitsTest.class.getName(),
                        file.toString())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        int code = process.waitFor();
        try (Stream<String> lines = Files.lines(output)) {
            String last = lines.reduce("", (earlier, later) -> later);
            assertThat(code).as(last).isEqualTo(exit);
            return last;
        }
    }

    @Test
    void tenMillionRowsFitInAGigabyte() throws Exception {
        assertThat(read(
                        "1g",
                        "location,date,value\n",
                        10_000_000,
                        i -> "L" + i / 1000 + "," + LocalDate.ofEpochDay(i % 1000) + "," + i % 7 + "\n",
                        0))
                .isEqualTo("L9999,1972-09-26,2");
    }

    @Test
    void tenMillionRowsOfVersionsFitToo() throws Exception {
        assertThat(read(
                        "1g",
                        "location,date,as_of,value\n",
                        10_000_000,
                        i -> "L" + i / 1000 + "," + LocalDate.ofEpochDay(i % 1000 / 10) + ","
                                + LocalDate.ofEpochDay(i % 1000 / 10 + i % 10) + "," + i % 10 + "\n",
                        0))
                .isEqualTo("L9999,1970-04-10,9");
    }

    @Test
    void oversizedInputIsRefusedInASmallHeap() throws Exception {
        String rows = "2024-01-01,1\n".repeat(100_000);
        assertThat(read("256m", "date,value\n", 210, i -> rows, 2)).contains("20,000,000 rows");
        assertThat(read("256m", "date,", 100, i -> "x".repeat(100_000), 2)).contains("bytes in a line");
        assertThat(read("256m", "date", 20_000, i -> ",c" + i, 2)).contains("16384 columns");
        assertThat(read(
                        "256m",
                        "location,date,value\n",
                        200_000,
                        i -> "L" + i / 40 + "," + LocalDate.ofEpochDay(i % 40 * 1000L + i / 40 % 1000) + ",1\n",
                        2))
                .contains("25,000,000 values");
    }
}
