package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Arithmetic on rows of lanes, as data: what {@link StepPlan} plans and {@link LoopProgram} compiles. */
final class LaneLoops {
    /**
     * HotSpot turns a loop into vector instructions only while its body is small. One fused loop for a whole step stays
     * scalar and is three times slower than loops of this cost.
     */
    static final int BUDGET = 20;

    /** For the Vector API, and for few lanes, where entering a loop costs more than vectors gain. Larger methods than this might not be compiled at all. */
    static final int FUSED_BUDGET = 400;

    /** For large programs on the Vector API, whose fused loops would be too many and too slow to compile. */
    static final int VECTOR_BUDGET = 60;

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
            Stream.Builder<Value> nodes = Stream.builder();
            visit(nodes);
            return nodes.build();
        }

        private void visit(Consumer<Value> visitor) {
            if (this instanceof Binary binary) {
                binary.left().visit(visitor);
                binary.right().visit(visitor);
            }
            visitor.accept(this);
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
            cost += cost(assignment, held);
        }
        return cost;
    }

    private static long cost(Assignment assignment, Set<Value> held) {
        long cost = 2 + cost(assignment.value(), held);
        held.add(assignment.target());
        return cost;
    }

    private static long cost(Value node, Set<Value> held) {
        if (node instanceof Constant || !held.add(node)) {
            return 0;
        }
        return node instanceof Binary binary ? 1 + cost(binary.left(), held) + cost(binary.right(), held) : 2;
    }

    /** Joins neighbouring assignments into loops for as long as they stay within a budget. */
    static List<List<Assignment>> pack(List<Assignment> assignments, int budget) {
        List<List<Assignment>> loops = new ArrayList<>();
        Set<Value> held = new HashSet<>();
        long cost = 0;
        for (Assignment assignment : assignments) {
            cost += cost(assignment, held);
            if (loops.isEmpty() || cost > budget) {
                loops.add(new ArrayList<>());
                held.clear();
                cost = cost(assignment, held);
            }
            loops.get(loops.size() - 1).add(assignment);
        }
        return loops;
    }
}
