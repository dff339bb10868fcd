package dev.epitide.io.internal.hub.file;

import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Prediction;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.RowWriter;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes predictions as the rows of a hub file, one for each quantile or sampled value. */
public final class HubWriter {
    private static final Schema WITH_MODEL = Schema.of("forecast")
            .text("model_id")
            .date("reference_date")
            .text("target")
            .integer("horizon")
            .date("target_end_date")
            .text("location", "output_type")
            .number("output_type_id", "value");
    private static final Schema ONE_MODEL = new Schema(
            WITH_MODEL.name(),
            WITH_MODEL.columns().subList(1, WITH_MODEL.columns().size()));

    private HubWriter() {}

    /** So many paths of a model's forecast. */
    public record Samples(String model, Forecast forecast, int count) {}

    /** Several models are told apart by a first column, {@code model_id}. Samples come last. */
    public static Rows rows(Map<String, List<Prediction>> byModel, List<Samples> samples, boolean whole) {
        int first = byModel.size() > 1 ? 0 : 1;
        return new Rows(
                first == 0 ? WITH_MODEL : ONE_MODEL,
                () -> Stream.concat(
                                byModel.entrySet().stream()
                                        .flatMap(model -> model.getValue().stream()
                                                .flatMap(prediction -> rows(model.getKey(), prediction))),
                                samples.stream()
                                        .flatMap(own -> own.forecast().locations().stream()
                                                .flatMap(location -> rows(own, location, whole))))
                        .map(row -> row.subList(first, row.size())));
    }

    /** Writes the rows that are kept of an earlier file to the letter, and then the new ones. */
    public static void write(List<List<String>> kept, Rows rows, Writer out) throws IOException {
        RowWriter.writeVerbatim(
                rows.schema().headings(),
                Stream.concat(kept.stream(), rows.cells().get().map(RowWriter::cells)),
                out);
    }

    /** Returns the rows of a submission, if it exists, that a file of some targets must not lose. */
    public static List<List<String>> rowsOfOtherTargets(Path file, List<String> targets) {
        List<String> columns = ONE_MODEL.headings();
        List<List<String>> kept = new ArrayList<>();
        if (Files.isRegularFile(file) && file.toFile().length() > 0) {
            FixedColumnTable.readEveryRow(file, warning -> {}, row -> {
                if (!Set.copyOf(row.header().headings()).equals(Set.copyOf(columns))) {
                    throw new InputException(file + " has other columns than " + String.join(",", columns)
                            + ", and is unchanged. Move it away, or choose another folder.");
                }
                if (!targets.contains(row.text("target"))) {
                    kept.add(columns.stream().map(row::raw).toList());
                }
            });
        }
        return kept;
    }

    /** Rows with the same {@code output_type_id} and reference date are one path, over all steps and locations. */
    private static Stream<List<?>> rows(Samples samples, String location, boolean whole) {
        Forecast forecast = samples.forecast();
        List<TimeSeries> paths = forecast.at(location).paths(samples.count());
        return IntStream.range(0, paths.size())
                .boxed()
                .flatMap(path -> IntStream.range(0, forecast.horizon())
                        .mapToObj(step -> List.of(
                                samples.model(),
                                forecast.referenceDate(),
                                forecast.target(),
                                step,
                                paths.get(path).date(step),
                                location,
                                "sample",
                                path + 1,
                                whole
                                        ? Math.rint(paths.get(path).value(step))
                                        : ReadableNumbers.rounded(
                                                paths.get(path).value(step)))));
    }

    private static Stream<List<?>> rows(String model, Prediction prediction) {
        return Arrays.stream(prediction.distribution().levels())
                .mapToObj(level -> List.of(
                        model,
                        prediction.referenceDate(),
                        prediction.target(),
                        prediction.horizon(),
                        prediction.date(),
                        prediction.location(),
                        "quantile",
                        level,
                        ReadableNumbers.rounded(prediction.distribution().quantile(level))));
    }
}
