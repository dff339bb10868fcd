package dev.epitide.benchmarks;

import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.core.Execution;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A whole job: a seasonal SEIRS model fitted to four years of weekly counts with the default settings, posterior included, on every processor. */
@State(Scope.Benchmark)
public class SeasonalBenchmark {
    private final Panel data =
            Inputs.read("seasonal.csv").population(1e6).asReported().toPanel();
    private final CompartmentalForecaster forecaster =
            CompartmentalForecaster.of("seirs", CompartmentalModel.read(Inputs.path("seasonal.model")));

    @Benchmark
    public Model seasonal() {
        return forecaster.fit(data, Execution.on(ForkJoinPool.commonPool()));
    }
}
