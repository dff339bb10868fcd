package dev.epitide.benchmarks;

import dev.epitide.core.Panel;
import dev.epitide.surveillance.Alert;
import dev.epitide.surveillance.AlertDetector;
import dev.epitide.surveillance.Analysis;
import dev.epitide.surveillance.DelayDistribution;
import dev.epitide.surveillance.Trend;
import dev.epitide.surveillance.TrendEstimator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Whole public calls on one thread, the reporting layer included. */
@State(Scope.Benchmark)
public class SurveillanceBenchmark {
    private final Panel weeks = Inputs.read("weeks.csv").toPanel();
    private final Panel wave = Inputs.read("wave.csv").toPanel();

    /** The last 52 weeks of ten series of seven years. */
    @Benchmark
    public Analysis<Alert> farrington() {
        return AlertDetector.farrington().detect(weeks, 52);
    }

    /** The same by the default method. */
    @Benchmark
    public Analysis<Alert> alerts() {
        return AlertDetector.standard().detect(weeks, 52);
    }

    /** One series of 100 days. */
    @Benchmark
    public Analysis<Trend> trend() {
        return TrendEstimator.of(DelayDistribution.gamma(5, 2.5))
                .withDelay(DelayDistribution.gamma(7, 3))
                .estimate(wave);
    }
}
