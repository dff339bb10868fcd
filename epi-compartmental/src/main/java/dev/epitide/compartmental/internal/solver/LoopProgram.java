package dev.epitide.compartmental.internal.solver;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A list of {@link LaneLoops} assignments, compiled. Loops that differ only in their rows and constants, as those of a step's stages and of a model's
 * groups do, share their code. Stateless.
 */
final class LoopProgram {
    /** A loop's code, and the rows and constants that its numbers stand for. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Call(LoopCompiler.Loop loop, int[] rows, double[] constants) {}

    private final Call[] calls;

    /**
     * On the Vector API, the loops run on to the end of the vector that holds the last lane.
     *
     * @param lasting the rows that are read after a run. The others are stored only for a later loop that reads them.
     */
    LoopProgram(List<LaneLoops.Assignment> assignments, Set<LaneLoops.Row> lasting, int budget, boolean onVectors) {
        List<List<LaneLoops.Assignment>> loops = LaneLoops.pack(assignments, budget);
        calls = new Call[loops.size()];
        Set<LaneLoops.Row> live = new HashSet<>(lasting);
        for (int i = calls.length - 1; i >= 0; i--) {
            List<LaneLoops.Assignment> body = loops.get(i);
            calls[i] = call(body, live, budget >= LaneLoops.FUSED_BUDGET, onVectors);
            for (int k = body.size() - 1; k >= 0; k--) {
                live.remove(body.get(k).target());
                body.get(k)
                        .value()
                        .nodes()
                        .filter(LaneLoops.Row.class::isInstance)
                        .forEach(row -> live.add((LaneLoops.Row) row));
            }
        }
    }

    private static Call call(
            List<LaneLoops.Assignment> body, Set<LaneLoops.Row> live, boolean fused, boolean onVectors) {
        Numbering numbering = new Numbering(fused);
        List<LaneLoops.Assignment> numbered = body.stream()
                .map(assignment ->
                        new LaneLoops.Assignment(numbering.of(assignment.target()), numbering.of(assignment.value())))
                .toList();
        List<LaneLoops.Row> stored = body.stream()
                .map(LaneLoops.Assignment::target)
                .distinct()
                .filter(live::contains)
                .map(numbering::of)
                .toList();
        return new Call(
                LoopCompiler.compile(new LoopCompiler.Body(numbered, stored), onVectors),
                numbering.rows.keySet().stream().mapToInt(Integer::intValue).toArray(),
                numbering.constants.stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Numbers the rows and constants of one loop in the order of their first use. */
    private static final class Numbering {
        final Map<Integer, Integer> rows = new LinkedHashMap<>();
        final List<Double> constants = new ArrayList<>();

        /** In a fused loop equal constants share a register. In a small one they stay apart, so that loops with other constants share its code. */
        private final boolean fused;

        Numbering(boolean fused) {
            this.fused = fused;
        }

        LaneLoops.Row of(LaneLoops.Row row) {
            return new LaneLoops.Row(rows.computeIfAbsent(row.index(), index -> rows.size()));
        }

        LaneLoops.Value of(LaneLoops.Value value) {
            if (value instanceof LaneLoops.Binary binary) {
                return new LaneLoops.Binary(binary.operation(), of(binary.left()), of(binary.right()));
            }
            if (value instanceof LaneLoops.Row row) {
                return of(row);
            }
            double constant = ((LaneLoops.Constant) value).value();
            if (!fused || !constants.contains(constant)) {
                constants.add(constant);
            }
            return new LaneLoops.Constant(constants.lastIndexOf(constant));
        }
    }

    void run(double[][] rows, int lanes) {
        for (Call call : calls) {
            call.loop().runOverLanes(rows, call.rows(), call.constants(), lanes);
        }
    }
}
