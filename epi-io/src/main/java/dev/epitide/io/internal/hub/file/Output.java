package dev.epitide.io.internal.hub.file;

import dev.epitide.core.Distribution;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.metrics.internal.comparison.CommonLevels;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The rows of one model for one task in one output type, such as its 23 quantiles. The arrays are shared, and nobody changes them. */
public final class Output {
    public final String model;
    public final Task task;
    public final String type;

    /** The {@code output_type_id} of each row, empty for NA. */
    public final List<String> ids;

    /** {@code NaN} where a cell is no number. */
    public final double[] values;

    /** The rows' numbers in their file; none if they were not read from one. */
    public final int[] rows;

    Output(String model, Task task, String type, List<String> ids, double[] values, int[] rows) {
        this.model = model;
        this.task = task;
        this.type = type;
        this.ids = ids;
        this.values = values;
        this.rows = rows;
    }

    public Output(Task task, String type, List<String> ids, double[] values) {
        this("", task, type, ids, values, new int[0]);
    }

    /** Returns the quantiles by level, the ends 0 and 1 included, unless a level or a value is missing, contradicted or out of order. */
    public Optional<NavigableMap<Double, Double>> quantiles() {
        NavigableMap<Double, Double> byLevel = new TreeMap<>();
        for (int i = 0; i < values.length; i++) {
            byLevel.merge(
                    CommonLevels.rounded(Cells.number(ids.get(i))),
                    values[i],
                    (one, other) -> one.equals(other) ? one : Double.NaN);
        }
        double previous = Double.NEGATIVE_INFINITY;
        for (double value : byLevel.values()) {
            if (!(value >= previous)) {
                return Optional.empty();
            }
            previous = value;
        }
        return byLevel.firstKey() >= 0 && byLevel.lastKey() <= 1 ? Optional.of(byLevel) : Optional.empty();
    }

    /** Returns the quantiles at the levels between 0 and 1, if they are valid and there are any. */
    public Optional<Distribution> distribution() {
        return quantiles()
                .map(all -> all.subMap(0.0, false, 1.0, false))
                .filter(inner -> !inner.isEmpty())
                .map(inner -> Distribution.ofQuantiles(unboxed(inner.keySet()), unboxed(inner.values())));
    }

    /** Returns whether it gives the least or the greatest possible value, as the level 0 or 1. */
    public boolean hasEnds() {
        return type.equals(OutputType.QUANTILE)
                && ids.stream().mapToDouble(Cells::number).anyMatch(level -> level == 0 || level == 1);
    }

    /** Returns whether every value is a number, and no id comes twice. */
    public boolean isSound() {
        return Arrays.stream(values).noneMatch(Double::isNaN) && new HashSet<>(ids).size() == ids.size();
    }

    /** Returns whether the values are chances that sum to 1, but for rounding. */
    public boolean sumsToOne() {
        return Arrays.stream(values).allMatch(value -> value >= 0) && Math.abs(DoubleArrays.sum(values) - 1) < 0.01;
    }

    /** Returns the values in the order of their ids, which lines up the samples of different tasks. */
    public double[] valuesById() {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparing(ids::get))
                .mapToDouble(i -> values[i])
                .toArray();
    }

    private static double[] unboxed(Collection<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
