package dev.epitide.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes small hubs that are unlike the real ones. In its JSON an apostrophe is a quotation mark. */
final class MadeHub {
    static final LocalDate FIRST = LocalDate.of(2030, 1, 5);
    static final String QUARTILES =
            "'quantile': {'is_required': true, 'output_type_id': {'required': [0.25, 0.5, 0.75]}, 'value': {'type': 'double', 'minimum': 0}}";

    final Path folder;
    final List<String> warnings = new ArrayList<>();

    MadeHub(Path folder) {
        this.folder = folder;
    }

    /** Saturday rounds from {@link #FIRST}, the locations 01 and 02, and the horizons -1 to 1. */
    static MadeHub usual(Path folder, int rounds, String... entries) {
        return new MadeHub(folder)
                .tasks(
                        "reference_date",
                        "{'relative_to': 'reference_date', 'start': -6, 'end': -3}",
                        Arrays.stream(entries)
                                .map(entry -> entry.replace(
                                        "USUAL",
                                        "'reference_date': " + dates(FIRST, 7, rounds)
                                                + ", 'location': {'optional': ['01', '02']}, 'horizon': {'optional': [-1, 0, 1]}, 'target_end_date': "
                                                + dates(FIRST.minusWeeks(1), 7, rounds + 2)))
                                .toArray(String[]::new));
    }

    static String entry(String target, String type, String columns, String outputs) {
        return "{'task_ids': {'target': {'optional': ['" + target + "']}, " + columns + "}, 'output_type': {" + outputs
                + "}, 'target_metadata': [{'target_id': '" + target + "', 'target_keys': {'target': '" + target
                + "'}, 'target_units': 'count', 'target_type': '" + type + "', 'is_step_ahead': "
                + !target.contains("peak") + ", 'time_unit': 'week'}]}";
    }

    static String dates(LocalDate first, int daysApart, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "'" + first.plusDays((long) i * daysApart) + "'")
                .collect(Collectors.joining(", ", "{'optional': [", "]}"));
    }

    MadeHub tasks(String roundColumn, String due, String... entries) {
        return json(
                "hub-config/tasks.json",
                "{'rounds': [{'round_id_from_variable': true, 'round_id': '" + roundColumn + "', 'submissions_due': "
                        + due + ", 'model_tasks': [" + String.join(", ", entries) + "]}]}");
    }

    MadeHub json(String name, String text) {
        write(name, text.replace('\'', '"'));
        return this;
    }

    /** Writes a table with a row for each of so many steps. */
    MadeHub table(String name, String headings, int steps, IntFunction<String> rows) {
        write(
                name,
                headings + "\n" + IntStream.range(0, steps).mapToObj(rows).collect(Collectors.joining("\n")) + "\n");
        return this;
    }

    Path write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path output(Object round, String model, String text) {
        return write("model-output/" + model + "/" + round + "-" + model + ".csv", text);
    }

    Hub open() {
        return Hub.open(folder).onWarning(warnings::add);
    }

    /** Reads a file with no quoted cells, without the product's reader. */
    static List<Map<String, String>> rows(Path file) throws IOException {
        List<String[]> lines = Files.readAllLines(file).stream()
                .map(line -> line.split(",", -1))
                .toList();
        return lines.stream()
                .skip(1)
                .map(cells -> IntStream.range(0, cells.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> lines.get(0)[i], i -> cells[i])))
                .toList();
    }
}
