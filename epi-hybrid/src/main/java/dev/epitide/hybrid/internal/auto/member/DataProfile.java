package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Frequency;
import dev.epitide.core.Snapshot;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.hybrid.internal.auto.history.PooledFeatures;
import dev.epitide.hybrid.internal.auto.history.ScaledSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.TrainingWindows;
import java.util.List;

/**
 * How much data there is, and of what sort, which decides the members that take part and bears on their weights.
 *
 * @param counts whether the targets are whole new counts
 * @param related whether there are related series
 * @param years the length of the longest series, related ones included
 * @param targetYears that of the longest target
 * @param abundance from 0 to 1, how well the training windows of all series suffice for a pooled model
 * @param keys those in which the series have siblings
 */
public record DataProfile(
        Frequency frequency,
        boolean counts,
        boolean related,
        double years,
        double targetYears,
        double abundance,
        List<String> keys) {

    /** With this many weeks of windows over all series, the abundance is a half. */
    private static final double HALF_ABUNDANCE_WEEKS = 150;

    public static DataProfile of(TrainingHistory history) {
        List<PooledFeatures> groups = history.groups(ScaledSeries.Scale.LOG);
        double weeks = groups.stream().mapToLong(TrainingWindows::windows).sum() * history.frequency.days() / 7.0;
        return new DataProfile(
                history.frequency,
                history.counts(),
                groups.size() > 1,
                groups.stream().mapToDouble(PooledFeatures::years).max().orElseThrow(),
                history.years(),
                weeks / (weeks + HALF_ABUNDANCE_WEEKS),
                history.keys());
    }

    /** Rises in a straight line from 0 to 1 between two values. */
    public static double ramp(double value, double from, double to) {
        return Bounds.clamp((value - from) / (to - from), 0, 1);
    }

    /** Returns 0 up to two years and 1 from three and a half. Until a history has several winters it is a few waves, and members that assume less must share the work. */
    public double maturity() {
        return ramp(years, 2, 3.5);
    }

    /** Returns how well the data suffices for networks, from 0 to 1. Within a few months all locations tell the same story, however many there are. */
    public double networkShare() {
        return abundance * abundance * ramp(years, 0.4, 1.2);
    }

    public DataProfile withTargetYears(double other) {
        return new DataProfile(frequency, counts, related, years, other, abundance, keys);
    }

    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("frequency", frequency.name())
                .with("counts", Boolean.toString(counts))
                .with("related", Boolean.toString(related))
                .with("years", years)
                .with("targetYears", targetYears)
                .with("abundance", abundance)
                .withTexts("keys", keys);
    }

    public static DataProfile restore(Snapshot saved) {
        return new DataProfile(
                Frequency.valueOf(saved.text("frequency")),
                Boolean.parseBoolean(saved.text("counts")),
                Boolean.parseBoolean(saved.text("related")),
                saved.number("years"),
                saved.number("targetYears"),
                saved.number("abundance"),
                saved.texts("keys"));
    }
}
