package dev.epitide.io;

import dev.epitide.core.Prediction;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.io.internal.source.FieldType;
import dev.epitide.metrics.Difference;
import dev.epitide.metrics.IntervalScore;
import dev.epitide.metrics.Leaderboard;
import dev.epitide.metrics.Standing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The columns of a leaderboard. */
final class ScoreTables {
    private ScoreTables() {}

    /** Takes the heading of the groups, or none if there is one group. */
    static Rows standings(List<String> heading, Map<?, List<Standing>> groups) {
        List<List<?>> rows = new ArrayList<>();
        groups.forEach((group, standings) -> standings.forEach(standing -> {
            List<Object> row = new ArrayList<>(heading.isEmpty() ? List.of() : List.of(group));
            row.add(standing.model());
            IntervalScore wis = standing.wis();
            DoubleStream.of(
                            standing.tasks(),
                            standing.relativeWis(),
                            standing.relativeLogWis(),
                            wis.total(),
                            wis.dispersion(),
                            wis.overprediction(),
                            wis.underprediction(),
                            standing.crps(),
                            standing.mae(),
                            standing.mape(),
                            standing.coverage50(),
                            standing.coverage95())
                    .forEach(value -> row.add(ReadableNumbers.rounded(value)));
            rows.add(row);
        }));
        return new Rows(
                Schema.of("leaderboard")
                        .with(
                                heading.contains("horizon") && groups.isEmpty()
                                        ? FieldType.INTEGER
                                        : Rows.typeOf(groups.keySet()),
                                heading)
                        .text("model")
                        .integer("tasks")
                        .number(
                                "relative_wis",
                                "relative_log_wis",
                                "wis",
                                "dispersion",
                                "over",
                                "under",
                                "crps",
                                "mae",
                                "mape",
                                "coverage_50",
                                "coverage_95"),
                rows::stream);
    }

    static Rows scores(Leaderboard board) {
        return new Rows(
                Schema.of("scores")
                        .text("model")
                        .date("reference_date")
                        .text("location")
                        .integer("horizon")
                        .date("target_end_date")
                        .number("observed", "wis", "log_wis"),
                () -> board.standings().stream()
                        .map(Standing::model)
                        .flatMap(model -> board.scores(model).stream().map(score -> {
                            Prediction prediction = score.prediction();
                            return List.of(
                                    model,
                                    prediction.referenceDate(),
                                    prediction.location(),
                                    prediction.horizon(),
                                    prediction.date(),
                                    score.observed(),
                                    score.wis().total(),
                                    score.logWis());
                        })));
    }

    /** Each difference comes with its cells under some leading headings. */
    static Rows differences(List<String> leading, Stream<Map.Entry<List<String>, Difference>> differences) {
        List<List<?>> rows = differences
                .<List<?>>map(row -> {
                    Difference one = row.getValue();
                    List<Object> cells = new ArrayList<>(row.getKey());
                    cells.addAll(List.of(one.model(), one.other(), one.tasks(), one.rounds()));
                    DoubleStream.of(one.ratio(), one.lower(), one.upper(), one.pValue())
                            .forEach(value -> cells.add(ReadableNumbers.rounded(value)));
                    return cells;
                })
                .toList();
        return new Rows(
                Schema.of("differences")
                        .with(FieldType.TEXT, leading)
                        .text("model", "other")
                        .integer("tasks", "rounds")
                        .number("ratio", "lower_95", "upper_95", "p_value"),
                rows::stream);
    }
}
