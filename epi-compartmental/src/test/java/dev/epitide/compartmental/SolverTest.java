package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static dev.epitide.compartmental.Rate.parameter;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.sun.management.ThreadMXBean;
import dev.epitide.compartmental.internal.definition.Equations;
import dev.epitide.compartmental.internal.definition.ModelDefinition;
import dev.epitide.compartmental.internal.solver.RungeKuttaSolver;
import dev.epitide.compartmental.internal.solver.SolverInputs;
import dev.epitide.compartmental.internal.solver.StartingState;
import dev.epitide.compartmental.internal.solver.Stepping;
import dev.epitide.core.Milestones;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    @Test
    void sirHasTheClosedFormPeakAndFinalSize() {
        Trajectory course = Outbreaks.sir(0.2, 0.1, 1).simulate(1e7, START, 600);
        // For R0 = 2, z = 1 - exp(-2z) gives 0.796812, and the peak is 1 - (1 + ln 2) / 2.
        assertThat(course.finalSize()).isCloseTo(7.96812e6, withinPercentage(0.001));
        assertThat(Milestones.of(course.level("I")).peakSize())
                .isCloseTo(1e7 * (1 - (1 + Math.log(2)) / 2), withinPercentage(0.05));
    }

    @Test
    void aConstantOutflowStopsAtZero() {
        Trajectory course = CompartmentalModel.builder("S", "V")
                .constantOutflow("S", "V", Rate.constant(300))
                .build()
                .simulate(1000, START, 5);
        assertThat(course.level("S").values()).containsExactly(new double[] {1000, 700, 400, 100, 0, 0}, within(1e-9));
        assertThat(course.level("V").value(5)).isCloseTo(1000, within(1e-9));
    }

    @Test
    void functionsOfTimeIntegrateToTheirClosedForms() {
        CompartmentalModel.Builder decay = CompartmentalModel.builder("A", "B").flow("A", "B", parameter("k"));
        assertThat(decay.vary("k", day -> day < 3 ? 0.1 : 0.5)
                        .build()
                        .simulate(1000, START, 5)
                        .level("A")
                        .value(5))
                .isCloseTo(1000 * Math.exp(-1.3), within(0.01));
        CompartmentalModel fading = CompartmentalModel.builder("A", "B")
                .flow("A", "B", Rate.time().times(-0.5).exp())
                .build();
        assertThat(fading.simulate(1000, START, 5).level("A").value(5))
                .isCloseTo(1000 * Math.exp(-2 * (1 - Math.exp(-2.5))), within(0.1));
    }

    @Test
    void reproductionNumbersMatchTheirFormulas() {
        assertThat(Presets.seir()
                        .withFixed("beta", 0.6)
                        .withFixed("sigma", 0.25)
                        .withFixed("gamma", 0.2)
                        .withFixed("exposedInfectiousness", 0.5)
                        .model()
                        .basicReproductionNumber())
                .isCloseTo(0.6 / 0.2 + 0.3 / 0.25, within(1e-12));
        // Tracing removes a quarter of the infected before they can infect; the rest are symptomatic or not.
        double expected = 10 * 0.1 * 0.75 * (0.86834 / (0.13266 + 0.33029 + 1.8e-5) + 0.5 * (1 - 0.86834) / 0.13978);
        assertThat(Presets.seirQuarantine()
                        .withFixed("contacts", 10)
                        .withFixed("transmission", 0.1)
                        .withFixed("quarantined", 0.25)
                        .withFixed("theta", 0.5)
                        .model()
                        .basicReproductionNumber())
                .isCloseTo(expected, within(1e-12));
    }

    @Property(seed = "1", tries = 25)
    void generatedLoopsAgreeWithPlainOnesAndConservePeople(@ForAll long seed) {
        SeededRandom random = new SeededRandom(seed);
        String[] names = {"A", "B", "C", "D", "E", "F"};
        CompartmentalModel.Builder builder = CompartmentalModel.builder(names)
                .start("B", 100)
                .start("C", 50)
                .constantOutflow("A", names[1 + random.below(5)], Rate.constant(100 * random.uniform()));
        for (int i = 0; i < 9; i++) {
            int from = random.below(4);
            String to = names[(from + 1 + random.below(5)) % 6];
            Rate rate = Rate.constant(0.4 * random.uniform());
            builder = random.below(3) == 0
                    ? builder.infection(names[from], to, rate, names[1 + random.below(3)])
                    : builder.flow(names[from], to, rate);
        }
        CompartmentalModel model = builder.build();
        double[][] plain = follow(model, 1);
        double[][] generated = follow(model, 40);
        for (int day = 0; day < plain.length; day++) {
            assertThat(generated[day]).containsExactly(plain[day], within(1e-7));
            assertThat(Arrays.stream(generated[day], 0, 6).sum()).isCloseTo(1000, within(1e-8));
            assertThat(generated[day][0]).isNotNegative();
        }
    }

    private static double[][] follow(CompartmentalModel model, int lanes) {
        return solver(model, lanes).follow(30);
    }

    private static RungeKuttaSolver solver(CompartmentalModel stated, int lanes) {
        ModelDefinition model = stated.definition;
        SolverInputs inputs = SolverInputs.of(model, START, 0, new int[1], 0, lanes);
        Arrays.fill(inputs.population, 1000);
        new StartingState(model, inputs).complete();
        return new RungeKuttaSolver(model, Equations.counting(model.diagram()), inputs, new Stepping(4, false));
    }

    @Test
    void stepsAllocateNothing() {
        RungeKuttaSolver solver = solver(
                Outbreaks.sir(0.3, 0.1, 1).toBuilder().vary("beta", day -> 0.3).build(), 200);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        // Loops on the Vector API allocate until they are compiled, and may be on trial in some of the rounds.
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 200; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int day = 0; day < 5; day++) {
                solver.advanceDay();
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).as("bytes in 20 steps").isZero();
    }

    @Test
    void mistakesInADefinitionAreNamed() {
        assertThatThrownBy(() -> Outbreaks.sir().flow("I", "D", parameter("mu")))
                .hasMessageContaining("no compartment \"D\"");
        assertThatThrownBy(() -> Outbreaks.sir().fix("gama", 1).build()).hasMessageContaining("beta, gamma");
        assertThatThrownBy(() -> Outbreaks.sir().fit("beta", 1, Double.NaN)).hasMessageContaining("bounds");
        assertThatThrownBy(() -> Outbreaks.sir().build().simulate(10, START, 5))
                .hasMessageContaining("beta has no single value");
        assertThatThrownBy(() -> Outbreaks.sir(1, 1, 20).simulate(10, START, 5)).hasMessageContaining("do not fit");
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 70})
    void generatedLoopsFollowRatesThatReadTheState(int lanes) {
        CompartmentalModel model =
                Outbreaks.model("S I R W C; start I = 30; -> S: 0.01 * N; R -> : 0.02 * R; I -> R: min(0.2 * I, 25); "
                        + "S -> I: (0.5 + 0.2 * sin(t)) * S * (I + 1) ^ 0.9 / N * exp(-R / 900) + 0.1 * S * W / (40 + W + log(1 + R) + step(I - 99)); "
                        + "-> W: 0.3 * I; W -> : W / 4; S -> R: 9 + I / 50 until empty; -> C: 0.2 * I");
        double[][] plain = follow(model, 1);
        double[][] generated = follow(model, lanes);
        for (int day = 0; day < plain.length; day++) {
            assertThat(generated[day]).containsExactly(plain[day], within(1e-7));
        }
    }
}
