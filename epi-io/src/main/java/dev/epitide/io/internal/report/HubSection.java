package dev.epitide.io.internal.report;

import dev.epitide.io.internal.hub.scoring.Contest;
import dev.epitide.io.internal.output.Html;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The standings of a hub's models on one target and output type.
 *
 * @param baseline empty if the scores are relative to the typical model's
 */
public record HubSection(String target, String outputType, String baseline, List<Contest.Line> lines) {
    String html() {
        List<String> scores = Contest.headings().stream()
                .filter(heading ->
                        heading.startsWith("relative_") || heading.startsWith("coverage") || heading.equals("bias"))
                .filter(heading -> lines.stream().anyMatch(line -> line.scores().containsKey(heading)))
                .toList();
        String reference = baseline.isEmpty() ? "the typical model" : baseline;
        return Html.section(
                target + ", " + outputType,
                Html.table(
                                Stream.of(
                                                Stream.of("Model", "Against " + reference),
                                                scores.stream().map(heading -> heading.replace('_', ' ')),
                                                Stream.of("Tasks"))
                                        .flatMap(part -> part)
                                        .toList(),
                                lines.stream().map(line -> row(line, scores)))
                        + Html.note(
                                "Scores are relative to " + reference
                                        + ": lower is better, and below 1 beats it. The 95% intervals come from resampling the rounds."));
    }

    private List<Object> row(Contest.Line line, List<String> scores) {
        ToDoubleFunction<String> score = heading -> line.scores().getOrDefault(heading, Double.NaN);
        List<Object> cells = new ArrayList<>(List.of(
                line.model(),
                line.model().equals(baseline)
                        ? Html.UNKNOWN
                        : BacktestSections.verdict(score.applyAsDouble("lower_95"), score.applyAsDouble("upper_95"))));
        scores.forEach(heading -> cells.add(
                heading.startsWith("coverage")
                        ? Html.percent(score.applyAsDouble(heading))
                        : score.applyAsDouble(heading)));
        cells.add((double) line.tasks());
        return cells;
    }
}
