package dev.epitide.io.internal.table;

import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.notation.Labels;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.table.RowSample.Row;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Notices weeks among months or years, whether or not any two rows share a date. */
final class MixedPeriods {
    private static final int MOST_LABELS = 8;

    private final KeptSample sample;

    MixedPeriods(KeptSample sample) {
        this.sample = sample;
    }

    void requireOneLength() {
        sample.unfiltered().forEach(column -> askAbout(column, this::byName));
        sample.dates.mixedLengths().ifPresent(examples -> {
            sample.unfiltered().forEach(column -> askAbout(column, labels -> byDates(column, labels)));
            sample.dates.object(Question.of(List.of(
                    sample.layout.header.file() + " has periods of different lengths, such as " + examples
                            + ". Keep one kind, as with ",
                    Action.WHERE,
                    ".")));
        });
    }

    /** Takes a function that ranks the column's labels, or gives none if they do not stand for lengths. */
    private void askAbout(int column, UnaryOperator<List<String>> ranking) {
        List<String> labels =
                KeptSample.labels(sample.rows, column).limit(MOST_LABELS + 1).toList();
        List<String> ranked = labels.size() < 2 || labels.size() > MOST_LABELS ? List.of() : ranking.apply(labels);
        if (!ranked.isEmpty()) {
            throw sample.filter(
                    column,
                    "mixes periods of different lengths",
                    labels,
                    ranked.stream().map(List::of));
        }
    }

    /** Days that give way to weeks are a calendar of reports, which models allow for. */
    private List<String> byName(List<String> labels) {
        SortedMap<Labels.Period, String> named = new TreeMap<>();
        labels.forEach(label -> Labels.period(label).ifPresent(period -> named.putIfAbsent(period, label)));
        return named.size() < 2 || named.keySet().equals(Set.of(Labels.Period.WEEK, Labels.Period.DAY))
                ? List.of()
                : List.copyOf(named.values());
    }

    private List<String> byDates(int column, List<String> labels) {
        Map<String, TableDates.Length> lengths = new HashMap<>();
        for (Row row : sample.rows) {
            TableDates.Length length = sample.dates.length(row.entry());
            if (length != TableDates.Length.OTHER
                    && lengths.computeIfAbsent(row.label(column), label -> length) != length) {
                return List.of();
            }
        }
        return labels.stream()
                .sorted(Comparator.comparing(label -> lengths.getOrDefault(label, TableDates.Length.OTHER)))
                .toList();
    }
}
