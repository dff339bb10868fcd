package dev.epitide.io;

import dev.epitide.io.internal.hub.file.HubWriter;
import dev.epitide.io.internal.hub.scoring.Contest;
import dev.epitide.io.internal.output.ReadableNumbers;
import dev.epitide.io.internal.output.Schema;
import dev.epitide.io.internal.source.FieldType;
import dev.epitide.metrics.internal.evaluation.Evaluation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The columns of a hub's scores. */
final class HubTables {
    private HubTables() {}

    static ResultTable wide(List<HubScores.Row> rows, List<String> groups) {
        List<String> scores = scores(rows, List.of("lower_95", "upper_95"));
        return new ResultTable(
                grouped(Schema.of("leaderboard").text("target", "output_type"), rows, groups)
                        .text("model", "baseline")
                        .integer("tasks")
                        .with(FieldType.DOUBLE, scores)
                        .number(IntStream.rangeClosed(1, Evaluation.PIT_BINS)
                                .mapToObj(bin -> "pit_" + bin)
                                .toArray(String[]::new)),
                () -> rows.stream()
                        .map(row -> joined(
                                Stream.of(row.target(), row.outputType()),
                                group(row),
                                Stream.of(row.model(), row.baseline(), row.tasks()),
                                values(row, scores),
                                IntStream.range(0, Evaluation.PIT_BINS)
                                        .mapToObj(bin -> row.pit().isEmpty()
                                                ? Double.NaN
                                                : Math.rint(row.pit().get(bin) * 1e6) / 1e6))));
    }

    /** Leaves out the parts of the WIS, to fit a wide terminal. */
    static ResultTable narrow(List<HubScores.Row> rows, List<String> groups) {
        List<String> scores = scores(rows, List.of()).stream()
                .filter(heading -> !heading.matches("log_wis|dispersion|over|under"))
                .toList();
        return new ResultTable(
                grouped(Schema.of("leaderboard"), rows, groups)
                        .text("model")
                        .integer("tasks")
                        .with(FieldType.DOUBLE, scores)
                        .with(
                                FieldType.TEXT,
                                rows.get(0).pit().isEmpty() ? List.of() : List.of("PIT, % in each tenth")),
                () -> rows.stream()
                        .map(row -> joined(
                                group(row),
                                Stream.of(row.model(), row.tasks()),
                                values(row, scores),
                                Stream.of(row.pit().stream()
                                        .map(share -> String.format(Locale.ROOT, "%2.0f", 100 * share))
                                        .collect(Collectors.joining(" "))))));
    }

    private static Schema grouped(Schema leading, List<HubScores.Row> rows, List<String> groups) {
        Schema schema = leading;
        for (String group : groups) {
            schema = schema.with(
                    HubWriter.typeOf(group, rows.stream().map(row -> row.group().get(groups.indexOf(group)))),
                    List.of(group));
        }
        return schema;
    }

    private static List<String> scores(List<HubScores.Row> rows, List<String> always) {
        return Contest.headings().stream()
                .filter(heading -> always.contains(heading)
                        || rows.stream().anyMatch(row -> row.scores().containsKey(heading)))
                .toList();
    }

    /** A negative horizon is a number, which needs no guard against spreadsheets. A code keeps its zeros. */
    private static Stream<Object> group(HubScores.Row row) {
        return row.group().stream()
                .map(cell -> cell.matches("0|-?[1-9]\\d{0,2}") ? (Object) Integer.valueOf(cell) : cell);
    }

    private static Stream<Double> values(HubScores.Row row, List<String> scores) {
        return scores.stream()
                .map(heading -> ReadableNumbers.rounded(row.scores().getOrDefault(heading, Double.NaN)));
    }

    @SafeVarargs
    private static <T> List<T> joined(Stream<? extends T>... parts) {
        List<T> all = new ArrayList<>();
        for (Stream<? extends T> part : parts) {
            part.forEach(all::add);
        }
        return all;
    }
}
