package dev.epitide.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.get;
import static org.apache.spark.sql.functions.lit;

import dev.epitide.core.Distribution;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.metrics.Score;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The rows behind {@link SparkResults}, for one model and origin. A row is a prediction with its paths and scores, or a warning. */
record ResultRows(@Nullable String model, @Nullable LocalDate referenceDate) {
    /** Dates are text until Spark casts them, so that no time zone and no setting of its has a say in them. */
    static final StructType SCHEMA = StructType.fromDDL(
            "model_id STRING, reference_date STRING, location STRING, keys ARRAY<STRING>, horizon INT, target_end_date STRING, quantiles ARRAY<DOUBLE>, paths ARRAY<DOUBLE>, observed DOUBLE, wis DOUBLE, dispersion DOUBLE, overprediction DOUBLE, underprediction DOUBLE, log_wis DOUBLE, covered_50 BOOLEAN, covered_95 BOOLEAN, kind STRING, warning STRING");

    /** Words the remedies that differ on Spark. */
    private static String wording(Remedy remedy) {
        return switch (remedy.action()) {
            case POPULATION -> "a column named population";
            case LOCATIONS -> "a join with a table that has one";
            case AS_REPORTED -> "SparkPanel.asReported()";
            case KEY -> "SparkPanel.of(table, keys, ...)";
            case FOLLOWS -> "SparkPanel.following(...)";
            case KNOWN -> "SparkPanel.withKnown(...)";
            case HOLIDAYS -> "SparkPanel.withHolidays(...)";
            case FINDINGS -> "SparkPanel.findings()";
            default -> remedy.wording();
        };
    }

    /** Writes {@code LEFT_OUT} as {@code left-out}. */
    static String word(Enum<?> kind) {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static void requireFreeName(String key) {
        if (Stream.concat(
                        Arrays.stream(SCHEMA.fieldNames()),
                        Stream.of(
                                "output_type",
                                "output_type_id",
                                "value",
                                "pos",
                                "col",
                                "start",
                                "end",
                                "before",
                                "after",
                                "message"))
                .anyMatch(key::equalsIgnoreCase)) {
            throw new InputException("The results have a column " + key + " of their own. Give that key another name.");
        }
    }

    /** Replaces the array of keys by a column for each dimension. */
    static Dataset<Row> withKeyColumns(Dataset<Row> rows, List<String> dimensions) {
        return rows.select(Arrays.stream(rows.columns())
                .flatMap(name -> name.equals("keys")
                        ? IntStream.range(0, dimensions.size())
                                .mapToObj(k -> get(col("keys"), lit(k)).as(dimensions.get(k)))
                        : Stream.of(col(name)))
                .toArray(Column[]::new));
    }

    Stream<Row> of(Forecast forecast, SeriesKey key, int pathCount, Panel truth) {
        String location = key.label();
        SeriesForecast own = forecast.at(location);
        List<TimeSeries> paths = pathCount == 0 ? List.of() : own.paths(pathCount);
        return Forecast.of(forecast.target(), Map.of(location, own)).predictions().stream()
                .map(prediction -> {
                    List<@Nullable Object> cells = start();
                    cells.addAll(List.of(
                            key.location(),
                            key.dimensions().values().toArray(String[]::new),
                            prediction.horizon(),
                            prediction.date().toString(),
                            prediction.distribution().quantiles(Distribution.hubLevels()),
                            paths.stream()
                                    .mapToDouble(path -> path.value(prediction.horizon()))
                                    .toArray()));
                    Score.against(prediction, truth)
                            .ifPresent(score -> cells.addAll(List.of(
                                    score.observed(),
                                    score.wis().total(),
                                    score.wis().dispersion(),
                                    score.wis().overprediction(),
                                    score.wis().underprediction(),
                                    score.logWis(),
                                    score.covered(0.5),
                                    score.covered(0.95))));
                    return RowFactory.create(Arrays.copyOf(cells.toArray(), SCHEMA.size()));
                });
    }

    Row warning(Notice notice) {
        Object[] cells = Arrays.copyOf(start().toArray(), SCHEMA.size());
        if (notice.keys().size() == 1) {
            cells[SCHEMA.fieldIndex("location")] = notice.keys().get(0).location();
            cells[SCHEMA.fieldIndex("keys")] =
                    notice.keys().get(0).dimensions().values().toArray(String[]::new);
        }
        cells[SCHEMA.fieldIndex("kind")] = word(notice.kind());
        cells[SCHEMA.fieldIndex("warning")] = notice.worded(ResultRows::wording).message();
        return RowFactory.create(cells);
    }

    private List<@Nullable Object> start() {
        List<@Nullable Object> cells = new ArrayList<>();
        cells.add(model);
        cells.add(referenceDate == null ? null : referenceDate.toString());
        return cells;
    }
}
