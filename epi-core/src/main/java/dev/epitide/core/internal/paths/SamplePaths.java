package dev.epitide.core.internal.paths;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sample paths that are drawn again on demand: keeping them for thousands of locations would take gigabytes.
 *
 * @param usual how many there are unless another number is asked for
 * @param source gives a new array {@code [path][step]} of so many paths, the same on every call
 */
public record SamplePaths(int usual, IntFunction<double[][]> source) {
    /** Puts the sampling error of a chance at 1.6 points or less. */
    public static final int STANDARD_COUNT = 1_000;

    /** Takes a fixed set, from which other numbers of paths are picked at even steps. */
    public static SamplePaths of(int size, Supplier<double[][]> all) {
        return new SamplePaths(size, count -> {
            double[][] paths = all.get();
            return count == size
                    ? paths
                    : IntStream.range(0, count)
                            .mapToObj(i -> paths[(int) ((long) i * size / count)].clone())
                            .toArray(double[][]::new);
        });
    }

    public double[][] draw() {
        return draw(usual);
    }

    public double[][] draw(int count) {
        return source.apply(count);
    }

    /** Applies a change to each path, which it may make in place. */
    public SamplePaths map(UnaryOperator<double[]> change) {
        return new SamplePaths(
                usual, count -> Arrays.stream(draw(count)).map(change).toArray(double[][]::new));
    }

    /** Adds paths of the same steps, number by number. */
    public static double[][] sum(Stream<double[][]> parts) {
        return parts.reduce((sum, part) -> {
                    for (int path = 0; path < sum.length; path++) {
                        for (int step = 0; step < sum[path].length; step++) {
                            sum[path][step] += part[path][step];
                        }
                    }
                    return sum;
                })
                .orElseThrow();
    }
}
