package dev.epitide.hybrid;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The windows that a pooled model trains on, drawn so that the work stays the same however much data there is. */
final class TrainingSet {
    /** The share of the draws that go to the target's own series when there are related ones. */
    private static final double OWN_SHARE = 0.2;

    private static final int MOST_EPOCHS = 60;
    private static final int FIRST_ORIGIN = 3;

    /** A window that was drawn several times has its rows here several times. */
    final double[][] inputs;

    final double[][] targets;

    /** Draws evenly through the windows, with a slight preference for those near a peak, where errors cost most. */
    TrainingSet(List<Features> groups, int draws, int steps, boolean seasonal, double phase) {
        long windows = groups.stream().mapToLong(TrainingSet::windows).sum();
        double total = (double) Math.min(draws, MOST_EPOCHS * windows);
        List<double[]> inputRows = new ArrayList<>();
        List<double[]> targetRows = new ArrayList<>();
        double due = phase;
        for (int g = 0; g < groups.size(); g++) {
            Features group = groups.get(g);
            double share = groups.size() == 1 ? 1 : g == 0 ? OWN_SHARE : 1 - OWN_SHARE;
            double weight = group.signals.stream()
                    .mapToDouble(signal -> origins(signal)
                            .mapToDouble(origin -> weight(signal, origin))
                            .sum())
                    .sum();
            double perWeight = Math.min(total * share, (double) MOST_EPOCHS * windows(group)) / weight;
            for (Signal signal : group.signals) {
                for (int origin : origins(signal).toArray()) {
                    due += perWeight * weight(signal, origin);
                    int copies = (int) due - inputRows.size();
                    if (copies > 0) {
                        inputRows.addAll(Collections.nCopies(copies, group.row(signal, origin, seasonal)));
                        targetRows.addAll(Collections.nCopies(
                                copies,
                                DoubleArrays.fill(
                                        steps,
                                        step -> origin + 1 + step < signal.raw.length
                                                ? Features.CHANGE
                                                        * (signal.raw[origin + 1 + step] - signal.level[origin])
                                                : Double.NaN)));
                    }
                }
            }
        }
        inputs = inputRows.toArray(double[][]::new);
        targets = targetRows.toArray(double[][]::new);
    }

    static long windows(Features group) {
        return group.signals.stream()
                .mapToLong(signal -> origins(signal).count())
                .sum();
    }

    private static IntStream origins(Signal signal) {
        return IntStream.range(FIRST_ORIGIN, signal.raw.length - 1).filter(origin -> !Double.isNaN(signal.raw[origin]));
    }

    private static double weight(Signal signal, int origin) {
        return Math.sqrt(Math.sqrt(Math.sqrt(Math.min(1.5, signal.share(origin)) + 0.02)));
    }
}
