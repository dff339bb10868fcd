package dev.epitide.core;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * The {@link Milestones} of a forecast's sample paths, as distributions. They are of reported values, noise included.
 * Immutable.
 *
 * @since 0.1.0
 */
public final class MilestoneDistribution {
    /** A report so many times the level, after steps with none, shows that reports come at longer intervals than a step. */
    private static final double PLAIN_REPORT = 10;

    /** The days before the forecast in which such intervals are looked for. */
    private static final int RECENT_DAYS = 56;

    private final List<TimeSeries> paths;
    private final List<Milestones> milestones;

    private MilestoneDistribution(SeriesForecast forecast, UnaryOperator<TimeSeries> whole) {
        this.paths = forecast.paths(forecast.requirePaths().usual());
        this.milestones = paths.stream().map(whole).map(Milestones::of).toList();
    }

    /**
     * Reads the forecast steps alone, so a peak on the first step means that the curve is already falling.
     *
     * @throws InputException if the forecast has no paths
     */
    public static MilestoneDistribution of(SeriesForecast forecast) {
        return new MilestoneDistribution(forecast, path -> path);
    }

    /** Reads each path as the continuation of a history, so that the peak may lie in the past. */
    public static MilestoneDistribution of(TimeSeries history, SeriesForecast forecast) {
        TimeSeries both = history.paddedTo(forecast.date(forecast.horizon() - 1));
        return new MilestoneDistribution(
                forecast,
                path -> both.withValues(DoubleArrays.fill(
                        both.size(),
                        i -> both.date(i).isBefore(path.start()) ? both.value(i) : path.value(both.date(i)))));
    }

    /** Returns the height of the peak. */
    public Distribution peakSize() {
        return Distribution.ofSamples(
                milestones.stream().mapToDouble(Milestones::peakSize).toArray());
    }

    /** Returns the date by which the peak has come with a probability. A path still rising at its end peaks there. */
    public LocalDate peakDate(double probability) {
        return quantile(Milestones::peakDate, probability);
    }

    /** Returns the chance that the peak comes on each date that it does in some path, in order. They sum to 1. */
    public SortedMap<LocalDate, Double> peakDateChances() {
        SortedMap<LocalDate, Double> chances = new TreeMap<>();
        milestones.forEach(path -> chances.merge(path.peakDate(), 1.0, Double::sum));
        chances.replaceAll((date, count) -> count / milestones.size());
        return Collections.unmodifiableSortedMap(chances);
    }

    /** Returns the date from which values stay below one case with a probability, unless that lies past the horizon. */
    public Optional<LocalDate> endDate(double probability) {
        return fallsBelow(1, probability);
    }

    /**
     * Returns the date from which values stay below a level with a probability, unless that lies past the horizon. Counts must stay there for longer
     * than any recent gap between reports, and for a week if they stop abruptly, so that a horizon which ends on days with no report is not taken for an end.
     */
    public Optional<LocalDate> fallsBelow(double level, double probability) {
        return Optional.of(quantile(
                        path -> path.fallsBelow(level)
                                .filter(date -> lasts(path.curve, date, level))
                                .orElse(LocalDate.MAX),
                        probability))
                .filter(date -> !date.equals(LocalDate.MAX));
    }

    private boolean lasts(TimeSeries curve, LocalDate from, double level) {
        boolean abrupt = curve.value(curve.frequency().plus(from, -1)) >= PLAIN_REPORT * level;
        int needed = abrupt ? Steps.perWeek(curve.frequency().days()) : 1;
        int gap = 0;
        for (double value :
                curve.from(paths.get(0).start().minusDays(RECENT_DAYS)).values()) {
            needed = value >= PLAIN_REPORT * level ? Math.max(needed, gap + 1) : needed;
            gap = value > 0 ? 0 : gap + 1;
        }
        return curve.measure() == Measure.LEVEL || curve.from(from).size() >= needed;
    }

    /** Returns the chance that some forecast value up to a date is above a capacity. */
    public double chanceOfExceeding(double capacity, LocalDate by) {
        if (!Double.isFinite(capacity)) {
            throw new InputException("The capacity is " + capacity + ". Give a finite number.");
        }
        return (double) paths.stream()
                        .filter(path -> DoubleArrays.max(path.until(by).values()) > capacity)
                        .count()
                / paths.size();
    }

    private LocalDate quantile(Function<Milestones, LocalDate> date, double probability) {
        if (!(probability > 0 && probability < 1)) {
            throw new InputException("The probability is " + probability + ". Give one strictly between 0 and 1.");
        }
        return milestones.stream()
                .map(date)
                .sorted()
                .toList()
                .get((int) Math.ceil(probability * milestones.size()) - 1);
    }
}
