package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The forecast for one location: a distribution for each step, and sample paths if the model has them. Immutable. */
public final class SeriesForecast {
    private final LocalDate start;
    private final Frequency frequency;
    private final Measure measure;
    private final List<Distribution> steps;

    /** Paths are drawn again on demand: keeping them for thousands of locations would take gigabytes. */
    private final @Nullable Supplier<double[][]> paths;

    SeriesForecast(
            LocalDate start,
            Frequency frequency,
            Measure measure,
            List<Distribution> steps,
            @Nullable Supplier<double[][]> paths) {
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
        List<Distribution> steps = IntStream.range(0, drawn[0].length)
                .mapToObj(step -> Distribution.ofSamples(DoubleArrays.column(drawn, step)))
                .toList();
        return new SeriesForecast(start, frequency, measure, steps, paths);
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

    /** Returns whether the model simulated whole paths. */
    public boolean hasPaths() {
        return paths != null;
    }

    /** Returns the sample paths, or none if the model gives quantiles alone. */
    public List<TimeSeries> paths() {
        return paths == null
                ? List.of()
                : Arrays.stream(paths.get())
                        .map(path -> TimeSeries.of(start, frequency, measure, path))
                        .toList();
    }

    /**
     * Adds forecast new counts to the total so far. Paths are summed one by one. Without paths, like quantiles are
     * summed, which treats the steps as moving together.
     */
    public SeriesForecast toRunningTotal(double totalSoFar) {
        Supplier<double[][]> counts = paths;
        if (counts != null) {
            return ofPaths(start, frequency, Measure.RUNNING_TOTAL, () -> {
                double[][] drawn = counts.get();
                for (double[] path : drawn) {
                    for (int step = 0; step < path.length; step++) {
                        path[step] += step == 0 ? totalSoFar : path[step - 1];
                    }
                }
                return drawn;
            });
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
        Supplier<double[][]> drawn = paths;
        return new SeriesForecast(
                start,
                frequency,
                measure,
                steps.stream().map(step -> step.map(rising)).toList(),
                drawn == null
                        ? null
                        : () -> Arrays.stream(drawn.get())
                                .map(path -> Arrays.stream(path).map(rising).toArray())
                                .toArray(double[][]::new));
    }

    /** Returns the steps on and after a date. */
    public SeriesForecast from(LocalDate date) {
        int skipped = Math.min(horizon(), -frequency.between(date, start));
        if (skipped <= 0) {
            return this;
        }
        Supplier<double[][]> all = paths;
        return new SeriesForecast(
                date(skipped),
                frequency,
                measure,
                steps.subList(skipped, horizon()),
                all == null
                        ? null
                        : () -> Arrays.stream(all.get())
                                .map(path -> Arrays.copyOfRange(path, skipped, path.length))
                                .toArray(double[][]::new));
    }

    /** Returns a new array of the paths, of which there may be none. */
    double[][] drawn() {
        return paths == null ? new double[0][] : paths.get();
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
