package dev.epitide.compartmental.internal.solver;

import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.Formula;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** Steps all lanes at once, in loops generated from the model that the JIT turns into vector instructions. */
final class VectorStepper implements RungeKuttaStepper {
    private final List<Formula> rates;
    private final double[][] rows;
    private final double[][] coefficients;
    private final double[][] states;
    private final int[] tallies;
    private final IntConsumer compiled;

    VectorStepper(Equations equations, int lanes) {
        StepPlan plan = new StepPlan(equations);
        // With its 16-byte header such a row holds whole vectors and fills whole cache lines, so rows allocated
        // together share one alignment.
        // When the JIT aligns a loop to one row, no load from the others straddles two lines, which halves the time.
        rows = new double[plan.rowCount()][(lanes + 7) / 8 * 8 + 6];
        rates = List.copyOf(plan.coefficients.keySet());
        coefficients = plan.coefficients.values().stream()
                .map(row -> rows[row.index()])
                .toArray(double[][]::new);
        states = Arrays.copyOf(rows, equations.states);
        tallies = plan.tallies();
        compiled = CompiledStep.of(plan, lanes).on(rows, lanes);
    }

    @Override
    public List<Formula> rates() {
        return rates;
    }

    @Override
    public double[][] coefficients() {
        return coefficients;
    }

    @Override
    public double[][] states() {
        return states;
    }

    @Override
    public void step(int count) {
        compiled.accept(count);
        for (int tally : tallies) {
            Arrays.fill(rows[tally], 0);
        }
    }
}
