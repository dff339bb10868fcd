package dev.epitide.neural.internal.tape;

import dev.epitide.neural.internal.kernel.Matrix;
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

    private static Run copying(Matrix from, Matrix to) {
        return (fromRow, fromColumn, toRow, toColumn, width) -> {
            for (int j = 0; j < width; j++) {
                to.set(toRow, toColumn + j, from.get(fromRow, fromColumn + j));
            }
        };
    }

    private static Run returning(Matrix inputGradient, Matrix gradient) {
        return (fromRow, fromColumn, toRow, toColumn, width) -> {
            for (int j = 0; j < width; j++) {
                inputGradient.add(fromRow, fromColumn + j, gradient.get(toRow, toColumn + j));
            }
        };
    }

    private static Node rearrange(Node x, int rows, int columns, int[] times, Consumer<Run> plan) {
        Matrix out = x.tape.borrow(rows, columns);
        plan.accept(copying(x.data, out));
        return x.tape.record(out, times, gradient -> plan.accept(returning(x.gradient(), gradient)), x);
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
        Matrix out = first.tape.borrow(first.rows(), offsets[parts.length]);
        Consumer<Function<Node, Run>> plan = mover -> {
            for (int p = 0; p < parts.length; p++) {
                Run run = mover.apply(parts[p]);
                for (int i = 0; i < out.rows; i++) {
                    run.move(i, 0, i, offsets[p], parts[p].columns);
                }
            }
        };
        plan.accept(part -> copying(part.data, out));
        return first.tape.record(
                out, first.times, gradient -> plan.accept(part -> returning(part.gradient(), gradient)), parts);
    }

    public static Node lastStep(Node x) {
        return at(x, new int[] {x.times[x.times.length - 1]});
    }

    /** Returns some steps of a sequence. */
    public static Node at(Node x, int[] times) {
        int batch = x.batch();
        Matrix out = x.tape.borrow(times.length * batch, x.columns);
        for (int t = 0; t < times.length; t++) {
            out.setRows(t * batch, x.data.block(Arrays.binarySearch(x.times, times[t]) * batch, batch));
        }
        return x.tape.record(
                out,
                times,
                gradient -> {
                    Matrix spread = x.tape.scratch(x.rows(), x.columns);
                    spread.clear();
                    for (int t = 0; t < times.length; t++) {
                        spread.setRows(
                                Arrays.binarySearch(x.times, times[t]) * batch, gradient.block(t * batch, batch));
                    }
                    x.gradient().add(1, spread);
                },
                x);
    }
}
