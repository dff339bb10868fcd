package dev.epitide.compartmental.internal.inference;

import dev.epitide.core.Frequency;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;

/** Finds the latest wave of a series, since a model without births or waning can describe only one. */
final class LatestWave {
    private LatestWave() {}

    /**
     * Returns where the latest wave begins: at the last trough that is under a tenth of the peaks on both sides, or else
     * shortly before the first case.
     */
    static LocalDate start(TimeSeries target) {
        double[] values = target.toNewCounts().values();
        int reach = target.frequency() == Frequency.DAILY ? 3 : 1;
        double[] smooth = DoubleArrays.interpolated(
                DoubleArrays.fill(values.length, i -> DoubleArrays.mean(values, i - reach, i + reach + 1)));
        double highest = DoubleArrays.max(smooth);
        int start = 0;
        int trough = 0;
        double peak = 0;
        for (int i = 0; i < smooth.length; i++) {
            if (smooth[i] > peak || smooth[i] <= smooth[trough]) {
                trough = i;
                peak = Math.max(peak, smooth[i]);
            }
            if (smooth[trough] <= 0.1 * Math.min(peak, smooth[i])
                    && smooth[i] >= Math.max(3, 0.02 * highest)
                    && smooth.length - trough >= StagePlan.SHORTEST) {
                start = trough;
                trough = i;
                peak = smooth[i];
            }
        }
        while (smooth.length - start > StagePlan.SHORTEST && smooth[start] == 0) {
            start++;
        }
        return target.date(start);
    }
}
