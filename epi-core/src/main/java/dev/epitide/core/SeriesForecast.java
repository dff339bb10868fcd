package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.paths.SamplePaths;
import dev.epitide.core.internal.stage.Differencing;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The forecast for one location: a distribution for each step and, if it came from a model, sample paths. Immutable.
 *
 * @since 0.1.0
 */
public final class SeriesForecast {
    /** The most paths that can be drawn. */
    private static final int MOST_PATHS = 100_000;

    private final LocalDate start;
    private final Frequency frequency;
    private final Measure measure;
    private final List<Distribution> steps;

    private final @Nullable SamplePaths paths;

    SeriesForecast(
            LocalDate start,
            Frequency frequency,
            Measure measure,
            List<Distribution> steps,
            @Nullable SamplePaths paths) {
        if (steps.isEmpty()) {
            throw new InputException("The forecast has no steps. Give at least one.");
        }
        this.start = start;
        this.frequency = frequency;
        this.measure = measure;
        this.steps = List.copyOf(steps);
        this.paths = paths;
    }

    /** Returns a forecast that continues a series, with one distribution for each step. */
    public static SeriesForecast of(TimeSeries history, List<Distribution> steps) {
        return new SeriesForecast(history.date(history.size()), history.frequency(), history.measure(), steps, null);
    }

    /**
     * Returns a forecast that continues a series with sample paths.
     *
     * @param paths gives a new array {@code [path][step]} of the same finite values on every call
     */
    public static SeriesForecast ofPaths(TimeSeries history, Supplier<double[][]> paths) {
        return ofPaths(history.date(history.size()), history.frequency(), history.measure(), paths);
    }

    static SeriesForecast ofPaths(LocalDate start, Frequency frequency, Measure measure, Supplier<double[][]> paths) {
        double[][] drawn = paths.get();
        return new SeriesForecast(start, frequency, measure, margins(drawn), SamplePaths.of(drawn.length, paths));
    }

    private static List<Distribution> margins(double[][] drawn) {
        return IntStream.range(0, drawn[0].length)
                .mapToObj(step -> Distribution.ofSamples(DoubleArrays.column(drawn, step)))
                .toList();
    }

    /** Returns the forecast that other paths make of the same dates. */
    SeriesForecast from(SamplePaths other, Measure ofPaths) {
        return new SeriesForecast(start, frequency, ofPaths, margins(other.draw()), other);
    }

    /** Returns the same distributions with other paths. */
    SeriesForecast with(SamplePaths other) {
        return new SeriesForecast(start, frequency, measure, steps, other);
    }

    /** Returns the number of steps. */
    public int horizon() {
        return steps.size();
    }

    /** Returns the date of a step. Step 0 is the first one ahead. */
    public LocalDate date(int step) {
        return frequency.plus(start, step);
    }

    /** Returns the calendar. */
    public Frequency frequency() {
        return frequency;
    }

    /** Returns what the values stand for. */
    public Measure measure() {
        return measure;
    }

    /** Returns the distribution at a step from 0 to {@code horizon() - 1}. */
    public Distribution distribution(int step) {
        if (step < 0 || step >= steps.size()) {
            throw new InputException(
                    "The forecast has no step " + step + ". Its steps run from 0 to " + (steps.size() - 1) + ".");
        }
        return steps.get(step);
    }

    /** Returns the quantile at a step and a level. */
    public double quantile(int step, double level) {
        return distribution(step).quantile(level);
    }

    /** Returns the median of every step. */
    public TimeSeries median() {
        return TimeSeries.of(start, frequency, measure, DoubleArrays.fill(horizon(), step -> quantile(step, 0.5)));
    }

    /** Returns whether it has sample paths, as all from {@link Model#forecast} do. One made by {@link #of} has none. */
    public boolean hasPaths() {
        return paths != null;
    }

    /** Returns the sample paths, if it has any. Those with the same number at the locations of one {@link Forecast} belong together. */
    public List<TimeSeries> paths() {
        return paths == null ? List.of() : paths(paths.usual());
    }

    /**
     * Returns so many sample paths, the same on every call. A model that simulates its paths repeats some when asked for more than
     * {@link #paths()} gives.
     *
     * @throws InputException if it has no paths, or the number is not from 1 to 100,000
     */
    public List<TimeSeries> paths(int count) {
        if (count < 1 || count > MOST_PATHS) {
            throw new InputException(
                    "The number of samples is " + count + ". Choose one from 1 to " + MOST_PATHS + ".");
        }
        return Arrays.stream(requirePaths().draw(count))
                .map(path -> TimeSeries.of(start, frequency, measure, path))
                .toList();
    }

    SamplePaths requirePaths() {
        if (paths == null) {
            throw new InputException("The forecast has no sample paths. Use one that a model's forecast method gave.");
        }
        return paths;
    }

    /**
     * Returns the distribution of the sum from one date to another, both included, such as next month's admissions. That of a level
     * is in person-steps, such as bed-days.
     *
     * @throws InputException if the dates reach outside the forecast or hold no step, if it has no paths, or if it is of a running total
     */
    public Distribution sum(LocalDate first, LocalDate last) {
        if (measure == Measure.RUNNING_TOTAL) {
            throw new InputException(
                    "The forecast is of a running total, which is a sum already. Forecast its new counts instead.");
        }
        int from = -frequency.between(first, start);
        int to = frequency.between(start, last) + 1;
        if (from < 0 || to > horizon() || from >= to) {
            throw new InputException("The forecast runs from " + start + " to " + date(horizon() - 1)
                    + ", and has no sum from " + first + " to " + last + ". Give dates within it, the earlier first.");
        }
        return Distribution.ofSamples(Arrays.stream(requirePaths().draw())
                .mapToDouble(path -> Arrays.stream(path, from, to).sum())
                .toArray());
    }

    /**
     * Adds forecast new counts to the total so far. Paths are summed one by one. Without paths, like quantiles are
     * summed, which treats the steps as moving together.
     */
    public SeriesForecast toRunningTotal(double totalSoFar) {
        if (paths != null) {
            return from(paths.map(new Differencing(totalSoFar, true)::addUp), Measure.RUNNING_TOTAL);
        }
        double[] levels = steps.get(0).levels();
        double[] sums = DoubleArrays.fill(levels.length, i -> totalSoFar);
        List<Distribution> totals = new ArrayList<>();
        for (Distribution step : steps) {
            Arrays.setAll(sums, i -> sums[i] + step.quantile(levels[i]));
            totals.add(Distribution.ofQuantiles(levels, sums));
        }
        return new SeriesForecast(start, frequency, Measure.RUNNING_TOTAL, totals, null);
    }

    /** Returns the forecast of a function of the values, such as {@code Math::rint}. The function must never fall. */
    public SeriesForecast map(DoubleUnaryOperator rising) {
        return new SeriesForecast(
                start,
                frequency,
                measure,
                steps.stream().map(step -> step.map(rising)).toList(),
                paths == null
                        ? null
                        : paths.map(path -> Arrays.stream(path).map(rising).toArray()));
    }

    /** Returns the steps on and after a date. */
    public SeriesForecast from(LocalDate date) {
        int skipped = Math.min(horizon(), -frequency.between(date, start));
        if (skipped <= 0) {
            return this;
        }
        return new SeriesForecast(
                date(skipped),
                frequency,
                measure,
                steps.subList(skipped, horizon()),
                paths == null ? null : paths.map(path -> Arrays.copyOfRange(path, skipped, path.length)));
    }

    SeriesForecast within(double bound) {
        return new SeriesForecast(
                start,
                frequency,
                measure,
                steps.stream().map(step -> step.within(bound)).toList(),
                paths);
    }

    /** Forecasts are equal when their dates, measure and distributions are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SeriesForecast that
                && start.equals(that.start)
                && frequency == that.frequency
                && measure == that.measure
                && steps.equals(that.steps);
    }

    @Override
    public int hashCode() {
        return Objects.hash(start, steps);
    }

    @Override
    public String toString() {
        return "from " + start + " " + steps;
    }
}
