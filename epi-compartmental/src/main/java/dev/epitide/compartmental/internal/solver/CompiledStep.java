package dev.epitide.compartmental.internal.solver;

import dev.epitide.core.internal.numbers.KernelTrial;
import java.time.Duration;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A {@link StepPlan} as compiled loops, which all solvers of the same equations share. Thread-safe. */
final class CompiledStep {
    /** A small fit is done by then, and would not gain from the Vector API. */
    private static final Duration PLAIN_FOR = Duration.ofMillis(400);
    /** Entering a loop costs as much as so many lanes. */
    private static final int LANES_OF_ENTRY = 32;
    /** Programs of more assignments have too many different fused loops for the JIT. */
    private static final int MOST_FUSED = 200;

    private static final CodeCache<CompiledStep> KEPT = new CodeCache<>(16);

    private record Programs(LoopProgram step, LoopProgram settle) {
        void run(double[][] rows, int lanes, int steps) {
            for (int i = 0; i < steps; i++) {
                step.run(rows, lanes);
            }
            settle.run(rows, lanes);
        }
    }

    private final StepPlan plan;
    private final Programs plain;
    private final KernelTrial trial = new KernelTrial(PLAIN_FOR, LoopCompiler::hasVectors);
    private volatile @Nullable Programs onVectors;

    private CompiledStep(StepPlan plan, int budget) {
        this.plan = plan;
        plain = compile(budget, false);
    }

    static CompiledStep of(StepPlan plan, int lanes) {
        int budget =
                lanes < LANES_OF_ENTRY && plan.step.size() <= MOST_FUSED ? LaneLoops.FUSED_BUDGET : LaneLoops.BUDGET;
        return KEPT.get(List.of(plan.step, plan.settle, plan.lasting(), budget), () -> new CompiledStep(plan, budget));
    }

    private Programs compile(int budget, boolean vectors) {
        return new Programs(
                new LoopProgram(plan.step, plan.lasting(), budget, vectors),
                new LoopProgram(plan.settle, plan.lasting(), budget, vectors));
    }

    private Programs onVectors() {
        Programs programs = onVectors;
        if (programs == null) {
            programs = compile(plan.step.size() <= MOST_FUSED ? LaneLoops.FUSED_BUDGET : LaneLoops.VECTOR_BUDGET, true);
            onVectors = programs;
        }
        return programs;
    }

    /** Returns what takes a number of steps in some rows, and settles them, without allocating. The rows must hold whole vectors. It is for one thread. */
    IntConsumer on(double[][] rows, int lanes) {
        int[] steps = new int[1];
        Runnable inPlainLoops = () -> plain.run(rows, lanes, steps[0]);
        Runnable inVectors = () -> onVectors().run(rows, lanes, steps[0]);
        return count -> {
            steps[0] = count;
            trial.run((long) count * (lanes + LANES_OF_ENTRY), inPlainLoops, inVectors);
        };
    }
}
