package dev.epitide.io.internal.hub.file;

import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Prediction;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.io.internal.source.FieldType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives predictions and sample paths to the {@link HubWriter}, under the task columns of the CDC's hubs. */
public final class PredictionRows {
    /** So many paths of a model's forecast. */
    public record Samples(String model, Forecast forecast, int count) {}

    private final boolean severalModels;

    private PredictionRows(boolean severalModels) {
        this.severalModels = severalModels;
    }

    /** Several models are told apart by a first column, {@code model_id}. Samples come last. */
    public static Rows of(Map<String, List<Prediction>> byModel, List<Samples> samples, boolean whole) {
        PredictionRows rows = new PredictionRows(byModel.size() > 1);
        Schema task = (rows.severalModels ? Schema.of("forecast").text(OutputFile.MODEL) : Schema.of("forecast"))
                .date("reference_date")
                .text("target")
                .integer("horizon")
                .date("target_end_date")
                .text("location");
        return HubWriter.rows(
                task,
                FieldType.DOUBLE,
                FieldType.DOUBLE,
                () -> Stream.concat(
                        byModel.entrySet().stream()
                                .flatMap(model -> model.getValue().stream()
                                        .map(prediction -> rows.block(model.getKey(), prediction))),
                        samples.stream()
                                .flatMap(own -> own.forecast().locations().stream()
                                        .flatMap(location -> rows.blocks(own, location, whole)))));
    }

    private List<?> task(Object... cells) {
        return List.of(cells).subList(severalModels ? 0 : 1, cells.length);
    }

    private HubWriter.Block block(String model, Prediction prediction) {
        double[] levels = prediction.distribution().levels();
        return new HubWriter.Block(
                task(
                        model,
                        prediction.referenceDate(),
                        prediction.target(),
                        prediction.horizon(),
                        prediction.date(),
                        prediction.location()),
                OutputType.QUANTILE,
                Arrays.stream(levels).boxed().toList(),
                DoubleArrays.fill(
                        levels.length,
                        i -> ReadableNumbers.rounded(prediction.distribution().quantile(levels[i]))));
    }

    /** Rows with the same {@code output_type_id} and reference date are one path, over all steps and locations. */
    private Stream<HubWriter.Block> blocks(Samples samples, String location, boolean whole) {
        Forecast forecast = samples.forecast();
        List<TimeSeries> paths = forecast.at(location).paths(samples.count());
        DoubleUnaryOperator round = whole ? Math::rint : ReadableNumbers::rounded;
        return IntStream.range(0, paths.size())
                .boxed()
                .flatMap(path -> IntStream.range(0, forecast.horizon())
                        .mapToObj(step -> new HubWriter.Block(
                                task(
                                        samples.model(),
                                        forecast.referenceDate(),
                                        forecast.target(),
                                        step,
                                        paths.get(path).date(step),
                                        location),
                                OutputType.SAMPLE,
                                List.of(path + 1),
                                new double[] {
                                    round.applyAsDouble(paths.get(path).value(step))
                                })));
    }

    /** Returns the rows of a submission, if it exists, that a file with some columns and targets must not lose. */
    public static List<List<String>> ofOtherTargets(Path file, List<String> columns, List<String> targets) {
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
}
