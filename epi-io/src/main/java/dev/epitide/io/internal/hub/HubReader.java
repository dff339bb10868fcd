package dev.epitide.io.internal.hub;

import dev.epitide.core.Distribution;
import dev.epitide.core.InputException;
import dev.epitide.core.Prediction;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads hub files as teams really submit them. */
public final class HubReader {
    private record Task(
            String model, String referenceDate, String target, String location, String horizon, String date) {}

    /** A task's quantiles by level, and its first row. */
    private record Quantiles(FixedColumnTable.Cursor first, SortedMap<Double, Double> byLevel) {}

    private HubReader() {}

    public static Map<String, List<Prediction>> read(Path path, Consumer<String> warnings) {
        Map<String, List<Prediction>> byModel = new TreeMap<>();
        if (!Files.isDirectory(path)) {
            readFile(path, byModel, warnings);
        } else {
            for (Path file : filesUnder(path)) {
                try {
                    if (file.toString().matches("(?i).*\\.(csv(\\.gz)?|parquet)")) {
                        readFile(file, byModel, warnings);
                    }
                } catch (InputException e) {
                    warnings.accept("A file was left out. " + e.getMessage());
                }
            }
        }
        if (byModel.isEmpty()) {
            throw new InputException(
                    path
                            + " has no valid quantile forecasts. Give hub files with output_type quantile and a horizon of 0 or more.");
        }
        return byModel;
    }

    private static List<Path> filesUnder(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw TableSource.unreadable(folder.toString(), e);
        }
    }

    private static void readFile(Path file, Map<String, List<Prediction>> byModel, Consumer<String> warnings) {
        String fromName = String.valueOf(file.getFileName())
                .replaceFirst("^\\d{4}-\\d{2}-\\d{2}-", "")
                .replaceFirst("(?i)\\.(csv|tsv|xlsx|parquet|zip)(\\.gz)?$", "");
        Map<Task, Quantiles> tasks = new LinkedHashMap<>();
        TableOptions plain = new TableOptions();
        FixedColumnTable.read(
                file,
                List.of(
                        "reference_date",
                        "horizon",
                        "target_end_date",
                        "location",
                        "output_type",
                        "output_type_id",
                        "value"),
                warnings,
                row -> {
                    String horizon = row.text("horizon");
                    if (row.text("output_type").equalsIgnoreCase("quantile")
                            && !horizon.startsWith("-")
                            && !NumberParser.isMissing(horizon, plain)) {
                        Task task = new Task(
                                row.text("model_id").isEmpty() ? fromName : row.text("model_id"),
                                row.text("reference_date"),
                                row.text("target"),
                                row.text("location"),
                                horizon,
                                row.text("target_end_date"));
                        double value =
                                NumberParser.isMissing(row.text("value"), plain) ? Double.NaN : row.number("value");
                        double level = Math.rint(row.number("output_type_id") * 1e6) / 1e6;
                        tasks.computeIfAbsent(task, key -> new Quantiles(row, new TreeMap<>()))
                                .byLevel()
                                .merge(level, value, (one, other) -> one.equals(other) ? one : Double.NaN);
                    }
                });
        Map<String, List<Prediction>> found = new LinkedHashMap<>();
        List<String> invalid = new ArrayList<>();
        tasks.forEach((task, quantiles) -> {
            FixedColumnTable.Cursor row = quantiles.first();
            distribution(quantiles, invalid)
                    .ifPresent(distribution -> found.computeIfAbsent(task.model(), model -> new ArrayList<>())
                            .add(new Prediction(
                                    row.date("reference_date"),
                                    task.target(),
                                    task.location(),
                                    (int) row.number("horizon"),
                                    row.date("target_end_date"),
                                    distribution)));
        });
        found.forEach((model, predictions) ->
                byModel.computeIfAbsent(model, key -> new ArrayList<>()).addAll(predictions));
        if (!invalid.isEmpty()) {
            warnings.accept(file + ": left out " + Phrases.count(invalid.size(), "forecast")
                    + " with missing, repeated or crossing quantiles, first " + invalid.get(0));
        }
    }

    private static Optional<Distribution> distribution(Quantiles quantiles, List<String> invalid) {
        try {
            return Optional.of(Distribution.ofQuantiles(
                    quantiles.byLevel().keySet().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray(),
                    quantiles.byLevel().values().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray()));
        } catch (InputException e) {
            invalid.add("in row " + quantiles.first().row().number() + ". " + e.getMessage());
            return Optional.empty();
        }
    }
}
