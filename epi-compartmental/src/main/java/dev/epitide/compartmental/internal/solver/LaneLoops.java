package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Arithmetic on rows of lanes, as data: what {@link VectorStepper} plans and {@link LoopCompiler} compiles. */
final class LaneLoops {
    /**
     * HotSpot turns a loop into vector instructions only while its body is small. One fused loop for a whole step stays
     * scalar and is three times slower than loops of this cost.
     */
    static final int BUDGET = 20;

    /** With few lanes vectors gain nothing, and entering a loop costs much. Larger methods than this might not be compiled at all. */
    static final int FUSED_BUDGET = 400;

    private LaneLoops() {}

    sealed interface Value {
        default Value plus(Value other) {
            return new Binary(Operation.PLUS, this, other);
        }

        default Value minus(Value other) {
            return new Binary(Operation.MINUS, this, other);
        }

        default Value times(Value other) {
            return new Binary(Operation.TIMES, this, other);
        }

        default Value times(double factor) {
            return factor == 1 ? this : times(new Constant(factor));
        }

        default Stream<Value> nodes() {
            return this instanceof Binary binary
                    ? Stream.concat(
                            Stream.concat(binary.left().nodes(), binary.right().nodes()), Stream.of(this))
                    : Stream.of(this);
        }
    }

    record Row(int index) implements Value {}

    record Constant(double value) implements Value {}

    /** An operation of one operand ignores the right one. */
    record Binary(Operation operation, Value left, Value right) implements Value {}

    record Assignment(Row target, Value value) {}

    /** Estimates the nodes of a loop body: two for each row that is loaded or stored, one for each operation. */
    static long cost(List<Assignment> body) {
        Set<Value> held = new HashSet<>();
        long cost = 0;
        for (Assignment assignment : body) {
            for (Value node : assignment.value().nodes().toList()) {
                cost += !held.add(node) || node instanceof Constant ? 0 : node instanceof Row ? 2 : 1;
            }
            held.add(assignment.target());
            cost += 2;
        }
        return cost;
    }

    /** Joins neighbouring assignments into loops for as long as they stay within a budget. */
    static List<List<Assignment>> pack(List<Assignment> assignments, int budget) {
        List<List<Assignment>> loops = new ArrayList<>();
        int first = 0;
        for (int end = 1; end <= assignments.size(); end++) {
            if (end == assignments.size() || cost(assignments.subList(first, end + 1)) > budget) {
                loops.add(List.copyOf(assignments.subList(first, end)));
                first = end;
            }
        }
        return loops;
    }
}
