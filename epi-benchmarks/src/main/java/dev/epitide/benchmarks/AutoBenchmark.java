package dev.epitide.benchmarks;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Panel;
import dev.epitide.hybrid.Auto;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The default model, fitted to the influenza admissions of 53 locations and forecast four weeks ahead, on every processor. */
@State(Scope.Benchmark)
public class AutoBenchmark {
    private final Panel flu = Inputs.read("flu.csv").toPanel();

    @Benchmark
    public Forecast auto() {
        Execution everyProcessor = Execution.on(ForkJoinPool.commonPool());
        return Auto.defaults().fit(flu, everyProcessor).forecast(4, everyProcessor);
    }
}
