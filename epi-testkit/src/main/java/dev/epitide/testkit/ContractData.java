package dev.epitide.testkit;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The made-up data that the contract is tested on. */
final class ContractData {
    static final LocalDate START = LocalDate.of(2023, 1, 7);
    static final int STEPS = 50;

    private static final double GAP = Double.NaN;
    static final double POPULATION = 1e6;

    private ContractData() {}

    /** Returns waves that peak at step 30, with a fixed wobble: at 300 cases in the first place, 600 in the second. */
    static Panel outbreak(Frequency frequency, String... places) {
        return Panel.of(IntStream.range(0, places.length)
                        .mapToObj(place -> Location.of(
                                places[place], TimeSeries.of(START, frequency, Measure.NEW_COUNTS, wave(place))))
                        .toList())
                .withPopulation(POPULATION);
    }

    private static double[] wave(int place) {
        return IntStream.range(0, STEPS)
                .mapToDouble(t -> Math.rint((place + 1)
                        * 300
                        * Math.exp(-Math.pow((t - 30) / 13.0, 2))
                        * (1 + 0.1 * Math.sin(2.3 * t + place))))
                .toArray();
    }

    /** Returns a panel in other units. */
    static Panel times(Panel panel, double factor) {
        return panel.mapSeries(series -> series.withValues(
                Arrays.stream(series.values()).map(value -> factor * value).toArray()));
    }

    /** Returns a location with dates and no values. */
    static Location empty(String name) {
        return Location.of(name, TimeSeries.daily(START, GAP, GAP));
    }

    /** Returns one location's series that are short, all zero, empty, full of gaps, negative or sparse, on both calendars. */
    static List<Panel> awkward(String place) {
        List<double[]> series = new ArrayList<>();
        IntStream.rangeClosed(0, 8)
                .forEach(length -> series.add(Arrays.copyOf(new double[] {3, 5, 4, 8, 7, 12, 10, 15}, length)));
        series.add(new double[30]);
        series.add(new double[] {GAP, GAP, GAP});
        series.add(new double[] {
            2, 3, 5, 4, 6, 8, 7, 9, GAP, GAP, GAP, GAP, 12, 11, 14, 12, 13, 15, 12, 11, GAP, 10, 9, GAP
        });
        series.add(new double[] {1, 2, 4, 7, 11, 15, 14, 12, 9, 8, 5, 4, -2, 2, 2, 1, 0, 1, 0, 0, 1, 0});
        series.add(new double[] {1, 0, 0, 1, 0});
        series.add(IntStream.range(0, 30).mapToDouble(t -> t == 29 ? 1 : 0).toArray());
        return series.stream()
                .flatMap(values -> Stream.of(Frequency.DAILY, Frequency.WEEKLY)
                        .map(frequency -> Panel.of(place, TimeSeries.of(START, frequency, Measure.NEW_COUNTS, values))
                                .withPopulation(POPULATION)))
                .toList();
    }
}
