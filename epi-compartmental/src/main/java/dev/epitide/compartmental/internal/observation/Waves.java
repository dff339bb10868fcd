package dev.epitide.compartmental.internal.observation;

import dev.epitide.core.Frequency;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/** Finds the waves of a series, since a model without births or waning can describe only one. */
public final class Waves {
    /** A trough parts two waves if the peaks on both sides are at least this many times as high. */
    private static final double LEAST_RATIO = 1.5;

    /** And if they stand out from it by this many standard errors. */
    private static final double LEAST_SCORE = 5;

    /** The zeros before a wave are dropped only while so many values remain, since they show that its growth has limits. */
    private static final int LEAD_IN = 10;

    private final TimeSeries target;
    private final double[] smooth;
    private final int width;
    private final boolean whole;

    /** The variance of the logarithm of one value, around a smooth curve. */
    private final double scatter;

    /** The troughs at which the second and later waves begin. */
    private final List<Integer> troughs = new ArrayList<>();

    public Waves(TimeSeries target) {
        this.target = target;
        double[] values = target.toNewCounts().values();
        int reach = target.frequency() == Frequency.DAILY ? 3 : 1;
        width = 2 * reach + 1;
        whole = DoubleArrays.allWhole(values);
        smooth = DoubleArrays.nonNegative(DoubleArrays.interpolated(
                DoubleArrays.fill(values.length, i -> DoubleArrays.mean(values, i - reach, i + reach + 1))));
        // Days are compared with the same weekday. The median of a normal's square is 0.455 of its variance.
        int gap = target.frequency() == Frequency.DAILY ? 7 : 1;
        double bend = Quantiles.of(
                DoubleArrays.fill(
                        Math.max(0, values.length - 2 * gap),
                        i -> Math.pow(
                                Math.log1p(values[i])
                                        - 2 * Math.log1p(values[i + gap])
                                        + Math.log1p(values[i + 2 * gap]),
                                2)),
                0.5);
        scatter = Double.isFinite(bend) ? bend / 6 / 0.455 : 0;
        find();
    }

    private void find() {
        double least = Math.max(whole ? 3 : 0, 0.02 * DoubleArrays.max(smooth));
        int peak = 0;
        int trough = 0;
        for (int i = 0; i < smooth.length; i++) {
            trough = smooth[i] <= smooth[trough] ? i : trough;
            if (smooth[i] >= least && standsOut(i, trough) && standsOut(peak, trough)) {
                troughs.add(trough);
                peak = i;
                trough = i;
            } else if (smooth[i] > smooth[peak] && !standsOut(peak, trough)) {
                peak = i;
                trough = i;
            }
        }
    }

    private boolean standsOut(int high, int low) {
        double mean = (smooth[high] + smooth[low]) / 2;
        double variance = Math.max(scatter * mean * mean, whole ? mean : 0);
        return smooth[high] > LEAST_RATIO * smooth[low]
                && (smooth[high] - smooth[low] > LEAST_SCORE * Math.sqrt(2 * variance / width)
                        || (smooth[high] >= 3 && smooth[high] > 10 * smooth[low]));
    }

    public int count() {
        return troughs.size() + 1;
    }

    /** Returns where the latest wave begins: at its trough or shortly before its first case, but early enough to leave some values. */
    public LocalDate latestStart(int fewest) {
        int start = troughs.isEmpty() ? 0 : troughs.get(troughs.size() - 1);
        while (smooth.length - start > LEAD_IN && smooth[start] == 0) {
            start++;
        }
        while (start > 0 && target.toNewCounts().from(target.date(start)).observedCount() < fewest) {
            start--;
        }
        return target.date(start);
    }
}
