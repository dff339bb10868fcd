package dev.epitide.proving;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The table of the proving ground, with a row for each panel and calendar. */
final class ScoreTable {
    private ScoreTable() {}

    /** Scores are WIS on counts / on the log scale. The best simple model is chosen in hindsight, for each row and scale. */
    static String of(List<TrialResult> results) {
        StringBuilder table = new StringBuilder(
                "| Panel | Values | Over flat | Over the best simple model | Which is | 95% coverage | Far outside | Far off |\n|---|---|---|---|---|---|---|---|\n");
        results.stream()
                .collect(Collectors.groupingBy(
                        result -> result.trial().panel() + ", by "
                                + result.trial().data().frequency().unit(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .forEach((panel, own) -> table.append(row(panel, own)));
        return table.toString();
    }

    private static String row(String panel, List<TrialResult> results) {
        List<Outcome> outcomes =
                results.stream().flatMap(result -> result.outcomes().stream()).toList();
        Map<String, Double> counts = relative(results, outcomes, Outcome::score);
        Map<String, Double> logs = relative(results, outcomes, Outcome::logScore);
        Map.Entry<String, Double> onCounts = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
        Map.Entry<String, Double> onLogs = Collections.max(logs.entrySet(), Map.Entry.comparingByValue());
        return String.format(
                Locale.ROOT,
                "| %s | %d | %.2f / %.2f | %.2f / %.2f | %s / %s | %.1f%% | %d | %d |\n",
                panel,
                outcomes.size(),
                counts.get("flat"),
                logs.get("flat"),
                onCounts.getValue(),
                onLogs.getValue(),
                onCounts.getKey(),
                onLogs.getKey(),
                100.0 * outcomes.stream().filter(Outcome::covered).count() / outcomes.size(),
                outcomes.stream().filter(Outcome::farOutside).count(),
                outcomes.stream().filter(Outcome::farOff).count());
    }

    /** Returns the score of some outcomes over that of each simple model. */
    private static Map<String, Double> relative(
            List<TrialResult> results, List<Outcome> outcomes, ToDoubleFunction<Outcome> score) {
        Map<String, Double> ratios = new LinkedHashMap<>();
        results.forEach(result -> result.simple()
                .forEach((name, theirs) ->
                        ratios.merge(name, theirs.stream().mapToDouble(score).sum(), Double::sum)));
        double own = outcomes.stream().mapToDouble(score).sum();
        ratios.replaceAll((name, theirs) -> own / theirs);
        return ratios;
    }
}
