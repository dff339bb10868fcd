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
            calls[i] = call(body, live, onVectors);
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

    private static Call call(List<LaneLoops.Assignment> body, Set<LaneLoops.Row> live, boolean onVectors) {
        Map<Integer, Integer> rows = new LinkedHashMap<>();
        List<Double> constants = new ArrayList<>();
        List<LaneLoops.Assignment> numbered = new ArrayList<>();
        for (LaneLoops.Assignment assignment : body) {
            numbered.add(new LaneLoops.Assignment(
                    (LaneLoops.Row) numbered(assignment.target(), rows, constants),
                    numbered(assignment.value(), rows, constants)));
        }
        List<LaneLoops.Row> stored = body.stream()
                .map(LaneLoops.Assignment::target)
                .distinct()
                .filter(live::contains)
                .map(row -> (LaneLoops.Row) numbered(row, rows, constants))
                .toList();
        return new Call(
                LoopCompiler.compile(new LoopCompiler.Body(numbered, stored), onVectors),
                rows.keySet().stream().mapToInt(Integer::intValue).toArray(),
                constants.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private static LaneLoops.Value numbered(LaneLoops.Value value, Map<Integer, Integer> rows, List<Double> constants) {
        if (value instanceof LaneLoops.Binary binary) {
            return new LaneLoops.Binary(
                    binary.operation(),
                    numbered(binary.left(), rows, constants),
                    numbered(binary.right(), rows, constants));
        }
        if (value instanceof LaneLoops.Row row) {
            return new LaneLoops.Row(rows.computeIfAbsent(row.index(), index -> rows.size()));
        }
        constants.add(((LaneLoops.Constant) value).value());
        return new LaneLoops.Constant(constants.size() - 1);
    }

    void run(double[][] rows, int lanes) {
        for (Call call : calls) {
            call.loop().runOverLanes(rows, call.rows(), call.constants(), lanes);
        }
    }
}
