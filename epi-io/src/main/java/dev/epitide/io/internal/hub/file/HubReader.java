package dev.epitide.io.internal.hub.file;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Prediction;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Task;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the quantile forecasts of files that belong to no hub's folder, and says what else they held. */
public final class HubReader {
    private static final List<String> REQUIRED = List.of("reference_date", "horizon", "target_end_date", "location");

    private final OutputReader reader;
    private final List<String> keys;
    private final Consumer<Notice> warnings;
    private final Map<String, List<Prediction>> byModel = new TreeMap<>();

    /** The number of rows of each kind that are not used. */
    private final Map<String, Integer> unused = new TreeMap<>();

    private HubReader(List<String> keys, Consumer<Notice> warnings) {
        this.keys = keys;
        reader = OutputReader.loose(Stream.of(REQUIRED, List.of("target"), keys)
                .flatMap(List::stream)
                .distinct()
                .toList());
        this.warnings = warnings;
    }

    public static Map<String, List<Prediction>> read(Path path, List<String> keys, Consumer<Notice> warnings) {
        HubReader all = new HubReader(keys, warnings);
        for (Path file : FileName.tablesUnder(path)) {
            try {
                all.readFile(file);
            } catch (InputException e) {
                if (!Files.isDirectory(path)) {
                    throw e;
                }
                warnings.accept(Notice.of(
                        Kind.ROWS_LEFT_OUT, "A file was left out. ", e.notice().inFile(file.toString())));
            }
        }
        if (!all.unused.isEmpty()) {
            warnings.accept(Notice.of(
                    Kind.ROWS_LEFT_OUT,
                    path,
                    ": only quantiles for a horizon of 0 or more are read, so these rows were left out: "
                            + Phrases.list(all.unused.entrySet().stream()
                                    .map(kind -> kind.getValue() + " " + kind.getKey())
                                    .toList())
                            + ". Scoring a hub's whole folder takes in every output type."));
        }
        if (all.byModel.isEmpty()) {
            throw new InputException(
                    path
                            + " has no valid quantile forecasts. Give hub files with output_type quantile and a horizon of 0 or more.");
        }
        return all.byModel;
    }

    private void readFile(Path file) {
        OutputFile content = reader.read(file, FileName.modelOf(file), warnings);
        if (!content.outputs().isEmpty()
                && !(content.taskColumns().containsAll(REQUIRED)
                        && content.taskColumns().containsAll(keys))) {
            throw new InputException(file + " lacks a column. Give it the headings "
                    + Stream.concat(REQUIRED.stream(), keys.stream()).distinct().collect(Collectors.joining(",")) + ","
                    + String.join(",", OutputFile.STANDARD) + ".");
        }
        List<Integer> invalid = new ArrayList<>();
        for (Output output : content.outputs()) {
            String horizon = output.task.get("horizon");
            if (!output.type.equals(OutputType.QUANTILE)) {
                unused.merge("of the type " + output.type, output.rows.length, Integer::sum);
            } else if (horizon.isEmpty() || horizon.startsWith("-")) {
                unused.merge(
                        horizon.isEmpty() ? "with no horizon" : "with a negative horizon",
                        output.rows.length,
                        Integer::sum);
            } else {
                prediction(output)
                        .ifPresentOrElse(
                                prediction -> byModel.computeIfAbsent(output.model, model -> new ArrayList<>())
                                        .add(prediction),
                                () -> invalid.add(output.rows[0]));
            }
        }
        if (!invalid.isEmpty()) {
            warnings.accept(Notice.of(
                    Kind.ROWS_LEFT_OUT,
                    file,
                    ": left out " + Phrases.count(invalid.size(), "forecast")
                            + " with missing cells or repeated or crossing quantiles, first in row " + invalid.get(0)
                            + "."));
        }
    }

    private Optional<Prediction> prediction(Output output) {
        Task task = output.task;
        Optional<LocalDate> reference = Cells.date(task.get("reference_date"));
        Optional<LocalDate> date = Cells.date(task.get("target_end_date"));
        double horizon = Cells.number(task.get("horizon"));
        if (reference.isEmpty() || date.isEmpty() || Double.isNaN(horizon)) {
            return Optional.empty();
        }
        return output.distribution().map(quantiles -> {
            if (output.hasEnds()) {
                unused.merge(
                        "at the level 0 or 1, whose interval has no weight in a score",
                        output.ids.size() - quantiles.levels().length,
                        Integer::sum);
            }
            SeriesKey key = SeriesKey.of(task.get("location"));
            for (String column : keys) {
                key = key.with(column, task.get(column));
            }
            return new Prediction(
                    reference.get(),
                    keys.contains(SeriesKey.TARGET) ? "value" : task.get("target"),
                    key.label(),
                    (int) horizon,
                    date.get(),
                    quantiles);
        });
    }
}
