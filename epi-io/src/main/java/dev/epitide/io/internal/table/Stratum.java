package dev.epitide.io.internal.table;

import dev.epitide.io.internal.notation.Labels;
import dev.epitide.io.internal.notation.Topic;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * A column whose labels divide the rows of one location and date, and what its labels are to each other.
 *
 * @param slices the values by label, of rows that differ in this column alone
 */
record Stratum(int column, String heading, List<String> labels, List<Map<String, Double>> slices) {
    private static final int FEW_LABELS = 12;

    boolean isPlace() {
        return Topic.PLACE.matches(heading)
                && !Topic.RANK.matches(heading)
                && !Topic.PEOPLE.matches(heading)
                && !Topic.INDICATOR.matches(heading);
    }

    boolean isPeople() {
        return Topic.PEOPLE.matches(heading) || bands(labels).size() > labels.size() / 2;
    }

    /** Whether the labels name different things that are counted, such as cases and tests. */
    boolean isUnlike() {
        if (isPlace() || isPeople()) {
            return false;
        }
        List<Topic> kinds =
                labels.stream().flatMap(label -> Topic.counted(label).stream()).toList();
        return Topic.INDICATOR.matches(heading)
                || (Set.copyOf(kinds).size() > 1 && 3 * kinds.size() >= 2 * labels.size())
                || (labels.size() <= FEW_LABELS
                        && kinds.contains(Topic.RATE)
                        && Collections.frequency(kinds, Topic.RATE) < labels.size());
    }

    /** Returns the labels in the order in which someone who wants just one is likely to want them. */
    List<String> likeliest() {
        Map<String, Double> sums = new HashMap<>();
        slices.forEach(slice -> slice.forEach((label, value) -> sums.merge(label, value, Double::sum)));
        boolean unlike = isUnlike();
        return labels.stream()
                .sorted(Comparator.comparing((String label) -> unlike
                                ? -Topic.asTarget(label)
                                : Labels.saysTotal(label) || Labels.mayBeTotal(label) ? 0 : 1)
                        .thenComparing(label -> -sums.getOrDefault(label, 0.0)))
                .toList();
    }

    /** Returns the label whose rows are the total of others, as its name or its values show. */
    Optional<String> total() {
        Map<String, Labels.Band> bands = bands(labels);
        Map<String, Tally> tallies = new HashMap<>();
        slices.stream().filter(slice -> slice.size() > 1).forEach(slice -> {
            DoubleSummaryStatistics all = slice.values().stream()
                    .mapToDouble(Double::doubleValue)
                    .filter(value -> value > 0)
                    .summaryStatistics();
            slice.forEach((label, value) ->
                    tallies.computeIfAbsent(label, key -> new Tally()).add(value, slice.values(), all));
        });
        return likeliest().stream()
                .filter(tallies::containsKey)
                .filter(label -> bands.containsKey(label)
                        ? spansAll(label, bands)
                        : isTotal(label, Objects.requireNonNull(tallies.get(label))))
                .findFirst();
    }

    private static boolean spansAll(String label, Map<String, Labels.Band> bands) {
        Labels.Band band = Objects.requireNonNull(bands.get(label));
        return bands.size() > 1
                && bands.values().stream()
                        .allMatch(other -> other.from() >= band.from() && other.until() <= band.until());
    }

    private boolean isTotal(String label, Tally tally) {
        if (Labels.saysTotal(label)) {
            return true;
        }
        if (Labels.mayBeTotal(label)) {
            return tally.isTop() || isPeople() || label.equalsIgnoreCase("all");
        }
        return tally.isTop() && (tally.addsUp() || (tally.coversRest() && isOnlyCountry(label)));
    }

    /** A country beside some of its regions. */
    private boolean isOnlyCountry(String label) {
        return labels.stream().filter(Labels::isCountry).toList().equals(List.of(label));
    }

    /** Whether bands of ages overlap in some slice. */
    boolean overlap() {
        return slices.stream()
                .map(Map::keySet)
                .distinct()
                .anyMatch(together -> withoutOverlaps(together).size() < together.size());
    }

    /** Returns the labels that are left when each band that overlaps a wider one is dropped. */
    static List<String> withoutOverlaps(Collection<String> labels) {
        Map<String, Labels.Band> bands = bands(labels);
        Map<String, Labels.Band> kept = new HashMap<>();
        bands.entrySet().stream()
                .sorted(Comparator.comparing(band -> -band.getValue().width()))
                .forEach(band -> {
                    if (kept.values().stream().noneMatch(band.getValue()::overlaps)) {
                        kept.put(band.getKey(), band.getValue());
                    }
                });
        return labels.stream()
                .filter(label -> kept.containsKey(label) || !bands.containsKey(label))
                .toList();
    }

    private static Map<String, Labels.Band> bands(Collection<String> labels) {
        Map<String, Labels.Band> bands = new LinkedHashMap<>();
        labels.forEach(label -> Labels.band(label).ifPresent(band -> bands.put(label, band)));
        return bands;
    }

    /** How one label's values compare with the others of their slices. */
    private static final class Tally {
        private int slices;
        private int tops;
        private int covers;

        /** The slices in which it is the greatest of at least three, and those where the rest come to it, or nearly. */
        private int telling;

        private int exact;
        private int nearly;

        void add(double value, Collection<Double> slice, DoubleSummaryStatistics positive) {
            if (positive.getCount() == 0) {
                return;
            }
            slices++;
            if (value < positive.getMax()) {
                return;
            }
            tops++;
            covers += 2 * value >= positive.getSum() ? 1 : 0;
            if (positive.getCount() >= 3) {
                // Under regions and their districts the rest come to twice the total.
                double times = positive.getSum() / value - 1;
                telling++;
                exact += times > 0.5 && Math.abs(times - Math.rint(times)) <= 0.005 ? 1 : 0;
                // Parts may be left out, such as cases of unknown age.
                // The greater of two halves must not pass for a total.
                nearly += times >= 0.9
                                && times <= 1
                                && slice.stream()
                                                .filter(part -> part > 0.85 * value)
                                                .count()
                                        == 1
                        ? 1
                        : 0;
            }
        }

        boolean isTop() {
            return tops > 0 && tops >= 0.95 * slices;
        }

        boolean coversRest() {
            return covers == slices;
        }

        boolean addsUp() {
            return (telling >= 3 && exact >= 0.8 * telling) || (telling >= 8 && nearly >= 0.9 * telling);
        }
    }
}
