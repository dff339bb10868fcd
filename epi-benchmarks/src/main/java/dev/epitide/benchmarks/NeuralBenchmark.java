package dev.epitide.benchmarks;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.hybrid.LsNet;
import dev.epitide.neural.Dense;
import dev.epitide.neural.Layer;
import dev.epitide.neural.Tape;
import dev.epitide.neural.Tcn;
import dev.epitide.neural.Training;
import dev.epitide.neural.Weights;
import java.util.Arrays;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Training runs that peers/neural.py repeats in PyTorch. */
@State(Scope.Benchmark)
public class NeuralBenchmark {
    private final Panel province =
            Inputs.read("province.csv").severalSeries().population(48_583_000).toPanel();
    private final Forecaster lsNet = LsNet.defaults().withNetworks(1).withOrigins(0);
    private final double[][] shortWindows = Weights.uniform(91, 6, 1, 1).values();
    private final double[][] longWindows = Weights.uniform(1024, 16, 1, 1).values();

    /** One network for 500 epochs on 10 windows, through the public forecaster. */
    @Benchmark
    public Model lsNet() {
        return lsNet.fit(province);
    }

    /** The paper's training: 200 epochs on 91 windows of 6 steps, in batches of 64. */
    @Benchmark
    public Training.Result tcnPaper() {
        return tcn(shortWindows, Training.defaults());
    }

    /** 20 steps on batches of 1,024 windows of 16 steps, in a shard for each processor. */
    @Benchmark
    public Training.Result tcnLarge() {
        return tcn(
                longWindows,
                Training.defaults()
                        .withEpochs(20)
                        .withBatchSize(1024)
                        .withShards(
                                Runtime.getRuntime().availableProcessors(), Execution.on(ForkJoinPool.commonPool())));
    }

    private static Training.Result tcn(double[][] windows, Training training) {
        double[][] targets = Arrays.stream(windows)
                .map(window -> new double[] {Arrays.stream(window).sum()})
                .toArray(double[][]::new);
        Layer network =
                Tcn.of(1, 64, 2, new int[] {1, 2, 4}, 0.05, 1).lastStep().then(Dense.of(64, 1, 2));
        return training.withSinglePrecision(true)
                .run(
                        network.weights(),
                        windows.length,
                        0,
                        (tape, chosen) -> network.apply(
                                        tape.constant(windows, chosen).asSequence(1))
                                .squaredError(Tape.select(targets, chosen)));
    }
}
