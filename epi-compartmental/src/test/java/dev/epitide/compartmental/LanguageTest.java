package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.InputException;
import dev.epitide.core.LocalModel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.io.ModelFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What each part of a definition does, against closed forms. */
class LanguageTest {
    private static double level(String model, String compartment, int day) {
        return Outbreaks.model(model)
                .simulate(1_000, START, day)
                .level(compartment)
                .value(day);
    }

    static Stream<Arguments> solutions() {
        return Stream.of(
                Arguments.of("A B; -> A: 30; A -> : 0.1 * A; A -> B: 0 * A", "A", 300 + 700 * Math.exp(-1)),
                Arguments.of("A B; -> A: 0.05 * N; A -> B: 0 * A", "A", 1_000 * Math.exp(0.5)),
                Arguments.of("A B; -> A: 0.3 * A * (1 - N / 4000); A -> B: 0 * A", "A", 4_000 / (1 + 3 * Math.exp(-3))),
                Arguments.of("A B; A -> B: 0.1 * (1 + sin(t)) * A", "A", 1_000 * Math.exp(-0.1 * (11 - Math.cos(10)))),
                Arguments.of(
                        "A B; A -> B: 0.1 * (1 + a * cos(t)) * A; a = -0.5",
                        "A",
                        1_000 * Math.exp(-0.1 * (10 - 0.5 * Math.sin(10)))),
                Arguments.of("A B; A -> B: 0.003 * t ^ 2 * A", "A", 1_000 * Math.exp(-1)),
                Arguments.of("A B; A -> B: min(0.04 * t, 0.2) * A", "A", 1_000 * Math.exp(-1.5)),
                Arguments.of(
                        "A B; A -> B: 0.1 * log(1 + t) * A", "A", 1_000 * Math.exp(-0.1 * (11 * Math.log(11) - 10))),
                Arguments.of("A B; A -> B: 0.2 * step(t - 3.3) * A", "A", 1_000 * Math.exp(-0.2 * 6.7)),
                Arguments.of("A B; A -> B: 0.2 * step(since(2024-01-10)) * A", "A", 1_000 * Math.exp(-0.2 * 7)),
                Arguments.of("A B; A -> B: 1e-3 * A ^ 2", "A", 1_000 / 11.0),
                Arguments.of("A B; A -> B: 2 * sqrt(A)", "A", Math.pow(Math.sqrt(1_000) - 10, 2)),
                Arguments.of("A B; A -> B: 0.2 * A * step(A - 400)", "A", 400),
                Arguments.of("A B; A -> B: 70 until empty", "B", 700),
                // A start is spread over the stages, so this is the mean survival of Erlang times with 3, 2 and 1
                // stages of 2 days.
                Arguments.of(
                        "S A B; S -> A: S; A -> B: A / 6; erlang A 3; start A = N",
                        "A",
                        1_000 * Math.exp(-5) * (18.5 + 6 + 1) / 3),
                // Stiff: a fast exchange between A and B keeps a third in B, which drains slowly.
                Arguments.of(
                        "A B C; A -> B: 1e6 * A; B -> A: 2e6 * B; B -> C: 0.3 * B", "C", 1_000 * (1 - Math.exp(-1))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("solutions")
    void solvesToTheClosedForm(String model, String compartment, double expected) {
        assertThat(level(model, compartment, 10)).isCloseTo(expected, withinPercentage(0.03));
    }

    @Test
    void theImplicitSolverGivesRobertsonsKinetics() {
        String model = "A B C; A -> B: 0.04 * A; B -> C: 3e7 * B * B / N; B -> A: 1e4 * B * C / N";
        // SciPy's Radau, at a tolerance of 1e-10, gives 0.7158271, 9.185535e-6 and 0.2841637 at the time 40.
        assertThat(level(model, "A", 40)).isCloseTo(715.8271, withinPercentage(0.02));
        assertThat(level(model, "B", 40)).isCloseTo(9.185535e-3, withinPercentage(0.02));
    }

    @Test
    void aStiffModelIsFittedAndSaved(@TempDir Path folder) {
        TimeSeries cases = Outbreaks.sir(0.3, 0.1, 20).simulate(1e5, START, 30).newCases();
        CompartmentalModel stiff = Outbreaks.model(
                "S E I R; S -> E: beta * S * I / N; E -> I: 1e6 * E; I -> R: 0.1 * I; beta in 0..1; start I = 20; start E = 0");
        LocalModel<CompartmentalFit> model = CompartmentalForecaster.of("stiff", stiff)
                .withSwarms(1)
                .withParticles(16)
                .withIterations(10)
                .withSampling(0)
                .fit(Outbreaks.panel(cases, 1e5));
        assertThat(model.at("X").estimate("beta").value()).isCloseTo(0.3, within(1e-4));
        assertThat(model.at("X").stepsPerDay()).isLessThanOrEqualTo(8);
        ModelFile.save(model, folder.resolve("stiff.epi"));
        assertThat(ModelFile.load(folder.resolve("stiff.epi")).forecast(5)).isEqualTo(model.forecast(5));
    }

    @Test
    void theBuilderAndTheTextAgree() {
        Rate wave = Rate.time().times(0.3).cos().times(0.4).plus(Rate.constant(1));
        Rate wary = Rate.size("I")
                .dividedBy(Rate.constant(900))
                .plus(Rate.constant(1))
                .pow(Rate.constant(-1));
        CompartmentalModel.Builder built = CompartmentalModel.builder("S", "I", "R")
                .infection("S", "I", wave.times(wary).times(0.5), "I")
                .flow("I", "R", Rate.constant(0.1))
                .inflow("S", Rate.population().times(0.02))
                .outflow("R", Rate.constant(0.03))
                .erlang("I", 2)
                .start("I", 30);
        CompartmentalModel written = Outbreaks.model(
                "S I R; S -> I: 0.5 * (1 + 0.4 * cos(0.3 * t)) * S * I / N / (1 + I / 900); I -> R: I / 10; "
                        + "-> S: 0.02 * N; R -> : 0.03 * R; erlang I 2; start I = 30; groups a 1, b 2; contacts a: 2 1; contacts b: 0.5 1");
        Groups groups = Groups.ofContacts(List.of("a", "b"), new double[] {1, 2}, new double[][] {{2, 1}, {0.5, 1}});
        assertThat(built.build()
                        .over(groups)
                        .simulate(1e4, START, 60)
                        .level("I[b]")
                        .values())
                .containsExactly(written.simulate(1e4, START, 60).level("I[b]").values(), within(1e-6));
    }

    @Test
    void birthsAndDeathsLeadToTheEndemicState() {
        CompartmentalModel model = Outbreaks.model(
                "S I R; S -> I: 0.33 * S * I / N; I -> R: 0.1 * I; -> S: 0.01 * N; S -> : 0.01 * S; I -> : 0.01 * I; R -> : 0.01 * R; start I = 600");
        assertThat(model.simulate(1e4, START, 2_000).level("I").value(2_000))
                .isCloseTo(1e4 * 0.01 * 2 / 0.33, withinPercentage(0.01));
        assertThat(model.simulateStochastic(1e4, START, 400, 20, 1).stream()
                        .mapToDouble(run -> run.level("S").value(400))
                        .average()
                        .orElseThrow())
                .isCloseTo(1e4 / 3, withinPercentage(4));
    }

    @Test
    void aNegativeRateIsRefused() {
        assertThatThrownBy(() -> level("A B; A -> B: 0.1 * (1 + 2 * cos(t)) * A", "A", 10))
                .hasMessageContaining("flow from A to B is negative on day 2");
        assertThatThrownBy(() -> Outbreaks.sir(0.3, -0.1, 0)).hasMessageContaining("gamma is a factor of a rate");
    }

    @ParameterizedTest(name = "{1}")
    @CsvSource(delimiter = '|', textBlock = """
            4 | I -> D: 0.1 * I                | no compartment "D"
            4 | I -> R: gama * I               | Nothing declares gama
            4 | I -> R: 0.1                    | would go on when I is empty
            4 | I -> R 0.1 * I                 | Write it like S -> I
            4 | I -> R: 0.1 I                  | has "I" where it needs +
            4 | I -> R: (0.1 * I               | closing bracket
            4 | I -> R: tan(1) * I             | no function "tan"
            4 | I -> R: I * (t - 2020-03-01)   | Write since(2020-03-01)
            4 | I -> R: I * since(2020-13-01)  | a date such as
            4 | infected S I                   | S holds everyone
            4 | infected J                     | no compartment "J"
            4 | I -> I: I                        | to itself
            4 | gamma = 0.1                    | Nothing uses gamma
            4 | I = 3                          | declared on line 1
            4 | N = 1000                       | cannot be a name
            4 | k = 0..1                       | write k in 0..1
            4 | k in 2..1                      | lower < upper
            4 | k ~ cauchy(0, 1)               | no prior "cauchy"
            4 | k ~ lognormal(-1, 1)           | positive median
            4 | k ~ 0.3                        | cannot be read
            4 | seed = 3                       | name of a setting
            4 | start S = 5                    | holds everyone
            4 | start I = S / 2                | depends on itself
            4 | erlang I 0                     | from 1 to 50
            4 | erlang I                       | Write it like erlang E 3
            4 | drift S                        | no parameter
            4 | observe beds = I               | new, total or level
            4 | observe beds = level H         | no compartment "H"
            4 | cases = new I, lag 3           | reporting, delay, noise, weight
            4 | cases = total R                | Write new for total
            4 | cases = new I, delay 0          | positive
            4 | contacts a: 1                  | has no groups
            4 | groups a 1, b 2;contacts a: 1 1 | b has no contacts
            5 | groups a 1;contacts a: 1 1     | Give 1 number
            5 | R -> S: k * R;k = 2 * k        | defined by itself
            5 | R -> S: k * R;k in -1..1       | cannot be negative
            5 | start I = 1;start I = 2        | Line 4 says that already
            4 | population flies = 9: U        | No flow leads to or from U
            4 | rm -rf                         | cannot be read
            """)
    void aSlipIsReportedWithItsLine(int line, String slip, String cause) {
        assertThatThrownBy(() -> Outbreaks.model("S I R; S -> I: 0.3 * S * I / N; I -> R: I / 9;" + slip))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("The model, line " + line + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void aHugeFormulaIsRefused() {
        String doubling = IntStream.range(0, 18)
                .mapToObj(i -> "k" + i + " = k" + (i + 1) + " + k" + (i + 1) + ";")
                .collect(Collectors.joining());
        for (String rate : List.of("(".repeat(5_000) + "1", "1" + "+1".repeat(5_000), "k0;k18 = 1;" + doubling)) {
            assertThatThrownBy(() -> Outbreaks.model("A B; A -> B: A * " + rate))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("too large");
        }
    }

    @Property(seed = "1", tries = 300)
    void aDamagedTextIsReadOrRefused(@ForAll long seed) {
        StringBuilder text = new StringBuilder(
                "S I R; population flies = 2 * N: U V; S -> I: b * S * V / N; I -> R: g * I; U -> V: U * I / N; "
                        + "b ~ gamma(0.3, 0.1) in 0..2 by stage; g = 1/5; g[a] = 0.3; drift b smoothly; erlang I 2; start I[a] = 3; "
                        + "groups a 1, c 2; contacts a: 1 1; contacts c: 1 2; observe x = new I[a] + R, delay 3 in 2 stages, noise poisson");
        SeededRandom random = new SeededRandom(seed);
        for (int change = 0; change < 2; change++) {
            int at = random.below(text.length() - 3);
            text.replace(
                    at,
                    at + random.below(3),
                    List.of("", ";", "[", "]", "(", ",", ":", "=", "-", " ", "0", "\"", "..")
                            .get(random.below(13)));
        }
        assertThat(Optional.ofNullable(catchThrowable(() -> Outbreaks.model(text.toString()))).stream())
                .as("%s", text)
                .allSatisfy(refusal ->
                        assertThat(refusal).isInstanceOf(InputException.class).hasMessageStartingWith("The model"));
    }

    @Test
    void anInfectionThatIsSplitIntoALossAndAGainIsRefused() {
        assertThatThrownBy(() -> Outbreaks.model("S I R; S -> : S * I / N; -> I: S * I / N; I -> R: I / 5"))
                .hasMessageContaining("line 3: It adds to I what line 2 takes from S");
    }
}
