package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Formula;
import dev.epitide.compartmental.internal.definition.Operation;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Evaluates formulas for all lanes at once, without allocating. Parts that they share are worked out once, and those that do not
 * change in time can be kept. For one thread.
 */
final class LaneFormulas {
    private static final double EIGHTH_OF_TURN = Math.PI / 4;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Node(Operation operation, double[] row, double[] left, double[] right, boolean timed) {}

    private final Function<String, double[]> columns;
    private final Predicate<String> timed;
    private final int lanes;
    private final Map<Formula, Node> nodes = new HashMap<>();
    private final List<Node> steady = new ArrayList<>();
    private final List<Node> moving = new ArrayList<>();

    /** Takes the live row of each name, and which of them change in time. */
    LaneFormulas(Function<String, double[]> columns, Predicate<String> timed, int lanes) {
        this.columns = columns;
        this.timed = timed;
        this.lanes = lanes;
    }

    /** Returns the row in which a formula's values will stand. */
    double[] row(Formula formula) {
        return node(formula).row();
    }

    boolean changesInTime(Formula formula) {
        return node(formula).timed();
    }

    private Node node(Formula formula) {
        Node node = nodes.get(formula);
        if (node != null) {
            return node;
        }
        if (formula.operands().isEmpty()) {
            boolean named = formula.operation() == Operation.NAME;
            double[] row = named ? columns.apply(formula.name()) : DoubleArrays.fill(lanes, lane -> formula.constant());
            node = new Node(formula.operation(), row, row, row, named && timed.test(formula.name()));
        } else {
            Node left = node(formula.left());
            Node right = node(formula.right());
            node = new Node(
                    formula.operation(), new double[lanes], left.row(), right.row(), left.timed() || right.timed());
            (node.timed() ? moving : steady).add(node);
        }
        nodes.put(formula, node);
        return node;
    }

    /** Works out the parts that change in time, or those that do not, which must come first. */
    void evaluate(boolean inTime) {
        List<Node> due = inTime ? moving : steady;
        for (int n = 0; n < due.size(); n++) {
            Node node = due.get(n);
            switch (node.operation()) {
                case PLUS -> add(node.left(), 1, node.right(), node.row());
                case MINUS -> add(node.left(), -1, node.right(), node.row());
                case TIMES -> multiply(node.left(), node.right(), node.row());
                case DIVIDE -> divide(node.left(), node.right(), node.row());
                case COS -> cosine(node.left(), node.row());
                default -> apply(node.operation(), node.left(), node.right(), node.row());
            }
        }
    }

    private static void add(double[] left, double sign, double[] right, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = left[i] + sign * right[i];
        }
    }

    private static void multiply(double[] left, double[] right, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = left[i] * right[i];
        }
    }

    private static void divide(double[] left, double[] right, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = left[i] / right[i];
        }
    }

    private static void apply(Operation operation, double[] left, double[] right, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = operation.apply(left[i], right[i]);
        }
    }

    /**
     * {@link Math#cos} has no vector form, and would be most of a seasonal fit. This takes the series of {@code 1 - cos} at an eighth
     * of the angle and doubles the angle three times, which is exact to 1e-12.
     */
    private static void cosine(double[] angles, double[] out) {
        for (int i = 0; i < out.length; i++) {
            double turns = angles[i] * (0.5 / Math.PI);
            double eighth = (turns - Math.rint(turns)) * EIGHTH_OF_TURN;
            out[i] = eighth * eighth;
        }
        for (int i = 0; i < out.length; i++) {
            double z = out[i];
            out[i] = z * (1 / 2.0 - z * (1 / 24.0 - z * (1 / 720.0 - z * (1 / 40_320.0 - z * (1 / 3_628_800.0)))));
        }
        for (int i = 0; i < out.length; i++) {
            double quarter = out[i] * (4 - 2 * out[i]);
            double half = quarter * (4 - 2 * quarter);
            out[i] = 1 - half * (4 - 2 * half);
        }
    }
}
