package dev.epitide.benchmarks;

import dev.epitide.core.Execution;
import dev.epitide.io.Hub;
import dev.epitide.io.HubScores;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;

/** A season's hub of 10 million rows, from its folder to the table of scores, on two threads. */
public class HubBenchmark {
    @Benchmark
    public List<HubScores.Row> season() {
        return Hub.open(Inputs.path("hub"))
                .onWarning(warning -> {})
                .score(List.of(), Execution.on(ForkJoinPool.commonPool()))
                .rows();
    }
}
