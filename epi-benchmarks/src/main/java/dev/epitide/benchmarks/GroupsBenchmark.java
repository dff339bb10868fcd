package dev.epitide.benchmarks;

import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.core.Execution;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import java.util.concurrent.ForkJoinPool;
import org.openjdk.jmh.annotations.Benchmark;

/** The best value of one rate of an SIR model whose groups all mix, from the model's text and without a posterior, on every processor. */
public class GroupsBenchmark {
    @Benchmark
    public Model groups20() {
        return fit("groups20");
    }

    @Benchmark
    public Model groups100() {
        return fit("groups100");
    }

    private static Model fit(String name) {
        Panel wave = Inputs.read(name + ".csv").population(1e6).asReported().toPanel();
        return CompartmentalForecaster.of(name, CompartmentalModel.read(Inputs.path(name + ".model")))
                .withSampling(0)
                .fit(wave, Execution.on(ForkJoinPool.commonPool()));
    }
}
