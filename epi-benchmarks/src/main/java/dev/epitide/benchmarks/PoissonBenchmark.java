package dev.epitide.benchmarks;

import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.pointprocess.ReinforcedPoisson;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The reinforced Poisson likelihood on one window of 15 days, and whole panels of point processes. */
@State(Scope.Benchmark)
public class PoissonBenchmark {
    private final Panel small = Inputs.read("poisson.csv").toPanel();
    private final Panel large = small.mapSeries(series -> series.withValues(
            Arrays.stream(series.values()).map(count -> 1000 * count).toArray()));
    private final ReinforcedPoisson forecaster =
            ReinforcedPoisson.maximumLikelihood().withWindow(15);

    /** The whole public call, provenance included. */
    @Benchmark
    public Model rpp() {
        return forecaster.fit(small);
    }

    /** The same days with a thousand times the cases. */
    @Benchmark
    public Model rppManyCases() {
        return forecaster.fit(large);
    }
}
