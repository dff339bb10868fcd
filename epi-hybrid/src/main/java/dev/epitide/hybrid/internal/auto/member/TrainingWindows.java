package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** The windows that a pooled model trains on, drawn so that the work stays the same however much data there is. */
public final class TrainingWindows {
    /** The share of the draws that go to the target's own series when there are related ones. */
    private static final double OWN_SHARE = 0.2;

    private static final int MOST_EPOCHS = 60;
    private static final int FIRST_ORIGIN = 3;

    /** A window that was drawn several times has its rows here several times. */
    final double[][] inputs;

    final double[][] targets;

    /** Draws evenly through the windows, with a slight preference for those near a peak, where errors cost most. */
    TrainingWindows(List<PooledFeatures> groups, int draws, int steps, boolean seasonal, double phase) {
        long windows = groups.stream().mapToLong(TrainingWindows::windows).sum();
        double total = (double) Math.min(draws, MOST_EPOCHS * windows);
        List<double[]> inputRows = new ArrayList<>();
        List<double[]> targetRows = new ArrayList<>();
        double due = phase;
        for (int g = 0; g < groups.size(); g++) {
            PooledFeatures group = groups.get(g);
            double share = groups.size() == 1 ? 1 : g == 0 ? OWN_SHARE : 1 - OWN_SHARE;
            double weight = group.scaledSeries.stream()
                    .mapToDouble(scaled -> origins(scaled)
                            .mapToDouble(origin -> weight(scaled, origin))
                            .sum())
                    .sum();
            double perWeight = Math.min(total * share, (double) MOST_EPOCHS * windows(group)) / weight;
            for (ScaledSeries scaled : group.scaledSeries) {
                for (int origin : origins(scaled).toArray()) {
                    due += perWeight * weight(scaled, origin);
                    int copies = (int) due - inputRows.size();
                    if (copies > 0) {
                        inputRows.addAll(Collections.nCopies(copies, group.row(scaled, origin, seasonal)));
                        targetRows.addAll(Collections.nCopies(
                                copies,
                                DoubleArrays.fill(
                                        steps,
                                        step -> origin + 1 + step < scaled.raw.length
                                                ? PooledFeatures.CHANGE
                                                        * (scaled.raw[origin + 1 + step] - scaled.level[origin])
                                                : Double.NaN)));
                    }
                }
            }
        }
        inputs = inputRows.toArray(double[][]::new);
        targets = targetRows.toArray(double[][]::new);
    }

    public static long windows(PooledFeatures group) {
        return group.scaledSeries.stream()
                .mapToLong(scaled -> origins(scaled).map(scaled::span).sum())
                .sum();
    }

    /** Within a report, the values up to an origin would know of the days after it. The report's end stands for all its steps. */
    private static IntStream origins(ScaledSeries scaled) {
        return IntStream.range(FIRST_ORIGIN, scaled.raw.length - 1)
                .filter(origin -> !Double.isNaN(scaled.raw[origin]) && scaled.span(origin) > 0);
    }

    private static double weight(ScaledSeries scaled, int origin) {
        return scaled.span(origin) * Math.sqrt(Math.sqrt(Math.sqrt(Math.min(1.5, scaled.share(origin)) + 0.02)));
    }
}
