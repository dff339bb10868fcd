package dev.epitide.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;

/** Finds the real data that lies beside the repository. Without it a test skips, except in CI, where it fails. */
public final class SharedData {
    private SharedData() {}

    public static Path root() {
        return Path.of(System.getProperty("epitide.root", ".."))
                .toAbsolutePath()
                .normalize();
    }

    public static Path path(String name) {
        Path path = root().resolveSibling("shared").resolve("data").resolve(name);
        if (Boolean.getBoolean("epitide.requireShared")) {
            assertThat(path).exists();
        } else if (!Files.exists(path)) {
            System.err.println("Skipping a test: ../shared/data/" + name + " is absent.");
            Assumptions.abort("../shared/data/" + name + " is absent");
        }
        return path;
    }

    /** Reads a file with no quoted cells as maps from heading to cell, without the product's reader. */
    public static List<Map<String, String>> rows(String name) {
        return rows(path(name));
    }

    /** Does the same for any file. */
    public static List<Map<String, String>> rows(Path file) {
        try {
            List<String[]> lines = Files.readAllLines(file).stream()
                    .map(line -> line.split(file.toString().endsWith(".tsv") ? "\t" : ",", -1))
                    .toList();
            String[] header = lines.get(0);
            return lines.stream()
                    .skip(1)
                    .map(cells -> IntStream.range(0, header.length)
                            .boxed()
                            .collect(Collectors.toMap(i -> header[i], i -> cells[i])))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the first 312 weeks of an everyday disease in Germany, as reported, at the location A. */
    public static Panel sixGermanYears(String disease) {
        return Panel.of(
                        "A",
                        TimeSeries.weekly(
                                LocalDate.of(2004, 1, 11),
                                rows("contests/endemic-germany/versions.csv").stream()
                                        .filter(row -> disease.equals(row.get("location")))
                                        .sorted(Comparator.comparing(row -> row.get("date")))
                                        .limit(312)
                                        .mapToDouble(row -> Double.parseDouble(row.get("value")))
                                        .toArray()))
                .asReported();
    }

    /** Reads daily columns for one location, the first being the target. Role names hold running totals. */
    public static Location location(String file, String name, String... columns) {
        List<Map<String, String>> rows = rows(file).stream()
                .filter(row -> row.getOrDefault("location", name).equals(name))
                .toList();
        Location location = null;
        for (String column : columns) {
            TimeSeries series = TimeSeries.of(
                    LocalDate.parse(rows.get(0).get("date")),
                    Frequency.DAILY,
                    Set.of("confirmed", "recovered", "deaths").contains(column) ? Measure.RUNNING_TOTAL : Measure.LEVEL,
                    rows.stream()
                            .map(row -> row.get(column))
                            .mapToDouble(cell -> cell.isEmpty() ? Double.NaN : Double.parseDouble(cell))
                            .toArray());
            location = location == null ? Location.of(name, column, series) : location.withSeries(column, series);
        }
        return location;
    }
}
