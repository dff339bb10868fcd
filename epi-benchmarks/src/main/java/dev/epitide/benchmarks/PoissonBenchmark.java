package dev.epitide.benchmarks;

import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.pointprocess.ReinforcedPoisson;
import dev.epitide.pointprocess.internal.reinforced.ReinforcedEstimator;
import dev.epitide.pointprocess.internal.reinforced.WindowChoice;
import dev.epitide.pointprocess.internal.reinforced.WindowFit;
import dev.epitide.pointprocess.internal.reinforced.WindowMixture;
import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The reinforced Poisson likelihood on one window of 15 days. */
@State(Scope.Benchmark)
public class PoissonBenchmark {
    private final Panel small = Inputs.read("poisson.csv").toPanel();
    private final Panel large = small.mapSeries(series -> series.withValues(
            Arrays.stream(series.values()).map(count -> 1000 * count).toArray()));
    private final ReinforcedPoisson forecaster =
            ReinforcedPoisson.maximumLikelihood().withWindow(15);

    private final ReinforcedEstimator estimator = new ReinforcedEstimator(20, 0.5, false, WindowFit.Prior.NONE);

    /** The peer's own work: from the counts to the maximum of the likelihood. */
    @Benchmark
    public WindowMixture rppLikelihood() {
        return estimator.fit(small.locations().get(0), new WindowChoice.Fixed(15), false, 1);
    }

    /** The whole public call, with the reporting layer and the provenance. */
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
