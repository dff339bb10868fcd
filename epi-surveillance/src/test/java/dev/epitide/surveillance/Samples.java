package dev.epitide.surveillance;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.VersionedPanel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.support.SharedData;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Series for the tests. */
final class Samples {
    static final LocalDate SATURDAY = LocalDate.of(2015, 1, 3);

    private Samples() {}

    static Panel weekly(double... counts) {
        return Panel.of("A", TimeSeries.weekly(SATURDAY, counts));
    }

    static Panel daily(double... counts) {
        return Panel.of("A", TimeSeries.daily(SATURDAY, counts));
    }

    /** Returns negative binomial counts of size 50. */
    static double[] noisy(int steps, long seed, IntToDoubleFunction mean) {
        SeededRandom random = new SeededRandom(seed);
        return DoubleArrays.fill(steps, step -> random.negativeBinomial(mean.applyAsDouble(step), 50));
    }

    static Panel many(int series, Frequency frequency, IntFunction<double[]> values) {
        return Panel.of(IntStream.range(0, series)
                .mapToObj(i ->
                        Location.of("s" + i, TimeSeries.of(SATURDAY, frequency, Measure.NEW_COUNTS, values.apply(i))))
                .toList());
    }

    /** Reads rows of location, date and a value, in which a date may be absent. */
    static Panel weeks(List<Map<String, String>> rows, String column) {
        Map<String, TreeMap<LocalDate, Double>> all = new TreeMap<>();
        rows.stream()
                .filter(row -> !row.get(column).isEmpty())
                .forEach(row -> all.computeIfAbsent(row.get("location"), name -> new TreeMap<>())
                        .put(LocalDate.parse(row.get("date")), Double.valueOf(row.get(column))));
        return Panel.of(all.entrySet().stream()
                .map(own -> {
                    LocalDate first = own.getValue().firstKey();
                    return Location.of(
                            own.getKey(),
                            TimeSeries.weekly(
                                    first,
                                    DoubleArrays.fill(
                                            Frequency.WEEKLY.between(
                                                            first,
                                                            own.getValue().lastKey())
                                                    + 1,
                                            week -> own.getValue().getOrDefault(first.plusWeeks(week), Double.NaN))));
                })
                .toList());
    }

    static Panel flu() {
        return weeks(SharedData.rows(SharedData.root().resolve("examples/data/flu-southern-germany.csv")), "cases");
    }

    /** Returns versions of the last 30 steps, in which each step's count is first a share of itself and a step later whole. */
    static Panel reportedLate(Frequency frequency, double share, double[] counts) {
        SeededRandom random = new SeededRandom(3);
        VersionedPanel.Builder versions = VersionedPanel.builder("value", frequency, Measure.NEW_COUNTS);
        for (int step = 0; step < counts.length; step++) {
            LocalDate date = frequency.plus(SATURDAY, step);
            if (step >= counts.length - 30) {
                versions.add("A", date, date, (double) IntStream.range(0, (int) counts[step])
                        .filter(i -> random.uniform() < share)
                        .count());
            }
            if (step < counts.length - 1) {
                versions.add("A", date, frequency.plus(SATURDAY, Math.max(step + 1, counts.length - 30)), counts[step]);
            }
        }
        return versions.build().latest();
    }

    static <T> T last(Analysis<T> analysis) {
        return analysis.results().get(analysis.results().size() - 1);
    }

    static List<Kind> kinds(Analysis<?> analysis) {
        return analysis.notices().stream().map(Notice::kind).toList();
    }
}
