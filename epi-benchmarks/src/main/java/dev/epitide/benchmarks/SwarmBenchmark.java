package dev.epitide.benchmarks;

import static dev.epitide.compartmental.Rate.parameter;

import dev.epitide.compartmental.CompartmentalForecaster;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.compartmental.Rate;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** One swarm of 200 particles, fitting SEIR-A to 54 days. */
@State(Scope.Benchmark)
public class SwarmBenchmark {
    private final Panel data =
            Inputs.read("seir-a.csv").target("I").population(800_000).toPanel();
    private final CompartmentalForecaster forecaster;

    public SwarmBenchmark() {
        Rate asymptomatic = parameter("asymptomatic");
        CompartmentalModel model = CompartmentalModel.builder("S", "E", "A", "I", "R")
                .infection("S", "E", parameter("beta1").times(7), "I", "E")
                .infection("S", "E", parameter("beta2").times(7), "A")
                .flow("E", "A", asymptomatic.times(0.2))
                .flow("E", "I", asymptomatic.complement().times(0.2))
                .flow("A", "I", Rate.constant(0.0354))
                .flow("A", "R", parameter("gamma0"))
                .flow("I", "R", parameter("gamma1"))
                .fit("beta1", 0, 0.5)
                .fit("beta2", 0, 0.5)
                .fit("asymptomatic", 0, 1)
                .fit("gamma0", 0, 1)
                .fit("gamma1", 0, 1)
                .build();
        forecaster = CompartmentalForecaster.of("seir-a", model).withSwarms(1).withSampling(0);
    }

    /** The peers' own work, 200 iterations at 4 Runge-Kutta steps a day. It is the whole public call, so it also pays for an accuracy check. */
    @Benchmark
    public Model swarm() {
        return forecaster.withStall(0).withPolish(false).fit(data);
    }

    /** The way to the same optimum that fits take: the swarm at a long step until its polish settles, then an accurate step. */
    @Benchmark
    public Model swarmAndPolish() {
        return forecaster.fit(data);
    }
}
