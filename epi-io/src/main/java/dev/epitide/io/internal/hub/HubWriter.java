package dev.epitide.io.internal.hub;

import dev.epitide.core.Prediction;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.RowWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Writes predictions as the rows of a hub file, one for each quantile. */
public final class HubWriter {
    private static final List<String> COLUMNS = List.of(
            "model_id",
            "reference_date",
            "target",
            "horizon",
            "target_end_date",
            "location",
            "output_type",
            "output_type_id",
            "value");

    private HubWriter() {}

    /** Several models are told apart by a first column, {@code model_id}. */
    public static void write(Map<String, List<Prediction>> byModel, Writer out) throws IOException {
        int first = byModel.size() > 1 ? 0 : 1;
        RowWriter.writeCsv(
                COLUMNS.subList(first, COLUMNS.size()),
                byModel.entrySet().stream()
                        .flatMap(model ->
                                model.getValue().stream().flatMap(prediction -> rows(model.getKey(), prediction)))
                        .map(row -> row.subList(first, row.size())),
                out);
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
