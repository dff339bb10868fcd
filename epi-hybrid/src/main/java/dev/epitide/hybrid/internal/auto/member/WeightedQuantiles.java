package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Values that are sorted once, and then give their quantiles at the hub levels under any weights. */
final class WeightedQuantiles {
    private static final double[] LEVELS = Distribution.hubLevels();

    private final double[] values;
    private final int[] order;

    /** Missing values are passed over. */
    WeightedQuantiles(double[] values) {
        this.values = values;
        order = Arrays.copyOf(DoubleArrays.roughOrder(values), DoubleArrays.observed(values).length);
    }

    boolean isEmpty() {
        return order.length == 0;
    }

    /** Takes the positive weight of each index. Each value stands at the middle of its own share of the total. */
    double[] under(IntToDoubleFunction weight) {
        double[] middles = new double[order.length];
        double total = 0;
        for (int rank = 0; rank < order.length; rank++) {
            double own = weight.applyAsDouble(order[rank]);
            middles[rank] = total + own / 2;
            total += own;
        }
        double[] quantiles = new double[LEVELS.length];
        int above = 0;
        for (int q = 0; q < LEVELS.length; q++) {
            while (above < order.length - 1 && middles[above] < LEVELS[q] * total) {
                above++;
            }
            int below = Math.max(0, above - 1);
            double share = above == 0
                    ? 1
                    : Math.min(1, (LEVELS[q] * total - middles[below]) / (middles[above] - middles[below]));
            quantiles[q] = values[order[below]] + share * (values[order[above]] - values[order[below]]);
        }
        return quantiles;
    }
}
