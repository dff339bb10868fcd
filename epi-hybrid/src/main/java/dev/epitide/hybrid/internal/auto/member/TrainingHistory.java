package dev.epitide.hybrid.internal.auto.member;

import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** All that {@code auto} may learn from at one origin: the series to forecast, cleaned, and the related ones. */
public final class TrainingHistory {
    /** The share of its yearly floor that is taken off a related series. */
    private static final double FLOOR = 0.9;

    public final List<Location> locations;

    /** Whether the targets are whole numbers, and so have the noise of counting. */
    private final boolean whole;

    /** Whether the targets are whole new counts, which the point processes need. */
    public final boolean counts;

    private final List<TimeSeries> related;
    private final boolean relatedCounts;
    private final Map<ScaledSeries.Scale, PooledFeatures> ownFeatures = new ConcurrentHashMap<>();
    private final Map<ScaledSeries.Scale, PooledFeatures> relatedFeatures = new ConcurrentHashMap<>();

    private TrainingHistory(
            List<Location> locations, boolean whole, boolean counts, List<TimeSeries> related, boolean relatedCounts) {
        this.locations = locations;
        this.whole = whole;
        this.counts = counts;
        this.related = related;
        this.relatedCounts = relatedCounts;
    }

    public static TrainingHistory of(
            List<Location> locations, boolean whole, boolean counts, List<TimeSeries> related) {
        return new TrainingHistory(
                locations,
                whole,
                counts,
                related.stream().map(TrainingHistory::aboveFloor).toList(),
                related.stream().allMatch(series -> DoubleArrays.allWhole(series.values())));
    }

    /** A related series is often a broader syndrome that never falls to nothing, so its low over the past year is taken off. */
    private static TimeSeries aboveFloor(TimeSeries series) {
        double[] values = series.values();
        int week = Steps.perWeek(series.frequency().days());
        int year = series.frequency() == Frequency.MONTHLY ? 12 : 52 * week;
        double[] floors = DoubleArrays.fill(values.length / week + 1, w -> {
            int end = Math.min(values.length, Math.max(w * week + 1, year));
            return Quantiles.of(Arrays.copyOfRange(values, Math.max(0, end - year), end), 0.05);
        });
        return series.withValues(DoubleArrays.fill(
                values.length,
                i -> Math.max(0, values[i] - FLOOR * (Double.isNaN(floors[i / week]) ? 0 : floors[i / week]))));
    }

    /** Returns the history of some locations as it was at an earlier date, if any of them has two values and a whole report by then. */
    public Optional<TrainingHistory> until(LocalDate date, List<Location> chosen) {
        List<Location> before = chosen.stream()
                .map(location -> location.mapSeries(series -> series.until(date)))
                .filter(location -> location.target().observedCount() >= 2
                        && location.target().end().equals(date)
                        && location.endsReport(date))
                .toList();
        return before.isEmpty()
                ? Optional.empty()
                : Optional.of(new TrainingHistory(
                        before,
                        whole,
                        counts,
                        related.stream()
                                .map(series -> series.until(date))
                                .filter(series -> series.size() > 1)
                                .toList(),
                        relatedCounts));
    }

    public Frequency frequency() {
        return locations.get(0).target().frequency();
    }

    public LocalDate end() {
        return locations.stream()
                .map(location -> location.target().end())
                .max(Comparator.naturalOrder())
                .orElseThrow();
    }

    PooledFeatures own(ScaledSeries.Scale scale) {
        return ownFeatures.computeIfAbsent(scale, key -> new PooledFeatures(locations, scale, whole, false));
    }

    public Optional<PooledFeatures> related(ScaledSeries.Scale scale) {
        return related.isEmpty()
                ? Optional.empty()
                : Optional.of(relatedFeatures.computeIfAbsent(
                        scale,
                        key -> new PooledFeatures(
                                related.stream()
                                        .map(series -> Location.of("", series))
                                        .toList(),
                                scale,
                                relatedCounts,
                                true)));
    }

    /** Returns the target's group, and the related one if that is wanted and there is one. */
    public List<PooledFeatures> groups(ScaledSeries.Scale scale, boolean withRelated) {
        return Stream.concat(Stream.of(own(scale)), withRelated ? related(scale).stream() : Stream.empty())
                .toList();
    }
}
