package dev.epitide.surveillance.internal.trend;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.surveillance.internal.delay.DelayNodes;
import java.util.Arrays;
import java.util.List;

/**
 * What the trend is estimated from. Days are counted from the first that the data covers.
 *
 * @param days how many it covers
 * @param imported by day of report
 * @param delay by day, the chance that an infection is reported so much later
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TrendData(int days, List<Count> counts, double[] imported, DelayNodes interval, double[] delay) {
    /**
     * One report of local cases.
     *
     * @param lateDeviation the standard deviation that late reports leave in its logarithm
     */
    public record Count(int firstDay, int lastDay, double cases, double lateDeviation) {
        public int days() {
            return lastDay - firstDay + 1;
        }
    }

    /** Returns the reports that lie within some days, counted from the first of those. */
    TrendData between(int from, int to) {
        return new TrendData(
                to - from,
                counts.stream()
                        .filter(count -> count.firstDay() >= from && count.lastDay() < to)
                        .map(count -> new Count(
                                count.firstDay() - from, count.lastDay() - from, count.cases(), count.lateDeviation()))
                        .toList(),
                Arrays.copyOfRange(imported, from, to),
                interval,
                delay);
    }

    /** Returns the local and imported cases of the reports that end within some days. */
    public double cases(int from, int to) {
        return counts.stream()
                        .filter(count -> count.lastDay() >= from && count.lastDay() < to)
                        .mapToDouble(Count::cases)
                        .sum()
                + DoubleArrays.sum(Arrays.copyOfRange(imported, from, to));
    }
}
