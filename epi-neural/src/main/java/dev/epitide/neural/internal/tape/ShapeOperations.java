package dev.epitide.neural.internal.tape;

import dev.epitide.neural.internal.kernel.RowLoops;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Operations that move values without changing them. */
public final class ShapeOperations {
    private ShapeOperations() {}

    /** Says where an operation puts a run of columns: it is called once for each run. */
    private interface Run {
        void move(int fromRow, int fromColumn, int toRow, int toColumn, int width);
    }

    private static Run copying(double[][] from, double[][] to) {
        return (fromRow, fromColumn, toRow, toColumn, width) ->
                System.arraycopy(from[fromRow], fromColumn, to[toRow], toColumn, width);
    }

    private static Run returning(double[][] inputGradient, double[][] gradient) {
        return (fromRow, fromColumn, toRow, toColumn, width) -> {
            for (int j = 0; j < width; j++) {
                inputGradient[fromRow][fromColumn + j] += gradient[toRow][toColumn + j];
            }
        };
    }

    private static Node rearrange(Node x, int rows, int columns, int[] times, Consumer<Run> plan) {
        double[][] out = x.tape.borrow(rows, columns);
        plan.accept(copying(x.data, out));
        return x.tape.record(out, columns, times, gradient -> plan.accept(returning(x.gradient(), gradient)), x);
    }

    public static Node slice(Node x, int from, int to) {
        x.require(
                from >= 0 && from < to && to <= x.columns, "all the columns of the slice, and the slice at least one");
        return rearrange(x, x.rows(), to - from, x.times, run -> {
            for (int i = 0; i < x.rows(); i++) {
                run.move(i, from, i, 0, to - from);
            }
        });
    }

    public static Node asSequence(Node x, int features) {
        x.require(
                features >= 1 && x.columns % features == 0 && x.times.length == 1,
                "a whole number of steps in each row");
        int steps = x.columns / features;
        return rearrange(
                x, steps * x.rows(), features, IntStream.range(0, steps).toArray(), run -> {
                    for (int step = 0; step < steps; step++) {
                        for (int i = 0; i < x.rows(); i++) {
                            run.move(i, step * features, step * x.rows() + i, 0, features);
                        }
                    }
                });
    }

    public static Node concat(Node... parts) {
        Node first = parts[0];
        int[] offsets = new int[parts.length + 1];
        for (int p = 0; p < parts.length; p++) {
            parts[p].require(parts[p].rows() == first.rows(), "as many rows as the tensor it joins");
            offsets[p + 1] = offsets[p] + parts[p].columns;
        }
        double[][] out = first.tape.borrow(first.rows(), offsets[parts.length]);
        Consumer<Function<Node, Run>> plan = mover -> {
            for (int p = 0; p < parts.length; p++) {
                Run run = mover.apply(parts[p]);
                for (int i = 0; i < out.length; i++) {
                    run.move(i, 0, i, offsets[p], parts[p].columns);
                }
            }
        };
        plan.accept(part -> copying(part.data, out));
        return first.tape.record(
                out,
                offsets[parts.length],
                first.times,
                gradient -> plan.accept(part -> returning(part.gradient(), gradient)),
                parts);
    }

    public static Node lastStep(Node x) {
        return at(x, new int[] {x.times[x.times.length - 1]});
    }

    /** Returns some steps of a sequence. The rows are shared, not copied. */
    public static Node at(Node x, int[] times) {
        return x.tape.record(
                rowsAt(x, x.data, times, 0),
                x.columns,
                times,
                gradient -> {
                    double[][] into = rowsAt(x, x.gradient(), times, 0);
                    for (int i = 0; i < into.length; i++) {
                        RowLoops.add(into[i], 1, gradient[i], x.columns);
                    }
                },
                x);
    }

    /** Picks from rows shaped like x those that lie a lag before the given times, leaving out times before the start. */
    static double[][] rowsAt(Node x, double[][] rows, int[] times, int lag) {
        int batch = x.batch();
        int first = 0;
        while (first < times.length && times[first] - lag < x.times[0]) {
            first++;
        }
        double[][] picked = new double[(times.length - first) * batch][];
        for (int t = first; t < times.length; t++) {
            System.arraycopy(
                    rows, Arrays.binarySearch(x.times, times[t] - lag) * batch, picked, (t - first) * batch, batch);
        }
        return picked;
    }
}
