package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.LocalModel;
import dev.epitide.core.Panel;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every expected value is a textbook's closed form. */
class ReproductionNumberTest {
    private static CompartmentalModel.Builder hostAndVector() {
        return CompartmentalModel.builder("Sh", "Ih", "Rh", "Sv", "Iv")
                .infection("Sh", "Ih", Rate.constant(0.8), "Iv")
                .infection("Sv", "Iv", Rate.constant(0.5), "Ih")
                .flow("Ih", "Rh", Rate.constant(0.125))
                .flow("Iv", "Sv", Rate.constant(0.2))
                .start("Ih", 10);
    }

    @Test
    void vectorsCountInR0AndNotInTheFinalSize() {
        CompartmentalModel model =
                hostAndVector().start("Sv", Rate.population().times(0.5)).build();
        assertThat(model.basicReproductionNumber()).isCloseTo(2, within(1e-9));
        Trajectory course = model.simulate(1e5, START, 1_000);
        assertThat(course.finalSize()).isCloseTo(course.level("Rh").value(1_000) - 10, within(0.01));
        assertThat(DoubleArrays.sum(course.newCases().values())).isCloseTo(course.finalSize(), within(0.01));
    }

    @Test
    void anR0ThatDependsOnThePopulationNeedsIt() {
        CompartmentalModel model = hostAndVector().start("Sv", 5e4).build();
        assertThat(model.basicReproductionNumber(1e5)).isCloseTo(2, within(1e-9));
        assertThatThrownBy(model::basicReproductionNumber)
                .hasMessageContaining("depends on the size of the population");
        assertThat(Outbreaks.sir(0.3, 0.1, 5).toBuilder()
                        .start("R", 1_000)
                        .build()
                        .basicReproductionNumber())
                .isCloseTo(3, within(1e-9));
    }

    @Test
    void peopleWhoInfectEachOtherAllCountInTheFinalSize() {
        CompartmentalModel.Builder ages = CompartmentalModel.builder("Sy", "Iy", "Ry", "So", "Io", "Ro")
                .start("So", Rate.population().times(0.75))
                .start("Iy", 1);
        for (String age : List.of("y", "o")) {
            ages.infection("S" + age, "I" + age, Rate.constant(0.2), "Iy", "Io")
                    .flow("I" + age, "R" + age, Rate.constant(0.1));
        }
        assertThat(ages.build().basicReproductionNumber()).isCloseTo(2, within(1e-9));
        assertThat(ages.build().simulate(1e7, START, 600).finalSize()).isCloseTo(7.96812e6, withinPercentage(0.001));
    }

    static Stream<Arguments> models() {
        String sir = "S -> I: 0.3 * S * I / N; I -> R: 0.1 * I; ";
        String deaths = "S -> : 0.001 * S; I -> : 0.001 * I; R -> : 0.001 * R; ";
        return Stream.of(
                Arguments.of("a share is vaccinated", "S I R V; " + sir + "start V = 0.6 * N", 1.2),
                Arguments.of("a share is immune", "S I R; " + sir + "start R = 0.6 * N", 1.2),
                Arguments.of("immunity wanes", "S I R; " + sir + "R -> S: 0.001 * R; start R = 0.6 * N", 3),
                Arguments.of("a campaign has not begun", "S I R V; " + sir + "S -> V: 0.01 * S", 3),
                Arguments.of("vaccination wanes", "S I R V; " + sir + "S -> V: 0.003 * S; V -> S: 0.001 * V", 0.75),
                Arguments.of("a leaky vaccine", "S I R V; " + sir + "V -> I: 0.06 * V * I / N; start V = N / 2", 1.8),
                Arguments.of("vaccination answers to cases", "S I R V; " + sir + "S -> V: 2 * S * (I + R) / N", 3),
                Arguments.of("births and deaths", "S I R; " + sir + deaths + "-> S: 0.001 * N", 0.3 / 0.101),
                Arguments.of(
                        "the newborn are vaccinated",
                        "S I R; " + sir + deaths + "-> S: 0.0004 * N; -> R: 0.0006 * N",
                        0.4 * 0.3 / 0.101),
                Arguments.of(
                        "a growing population",
                        "S I R; " + sir + deaths + "-> S: 0.002 * N; S -> R: 0.006 * S",
                        0.25 * 0.3 / 0.101),
                Arguments.of(
                        "a shrinking population",
                        "S I R; " + sir + deaths + "-> S: 0.0005 * N; S -> R: 0.0015 * S",
                        0.25 * 0.3 / 0.101),
                Arguments.of(
                        "mass action",
                        "S I R; S -> I: 1e-5 * S * I; I -> R: 0.1 * I; -> S: 20; " + deaths,
                        1e-5 * 20 / 0.001 / 0.101),
                Arguments.of("imports", "S I R; " + sir + "R -> S: 0.01 * R; S -> I: 1e-5 * S; -> I: 2", 3),
                Arguments.of(
                        "imports within the force",
                        "S I R; S -> I: 0.3 * S * (I + 4) / (S + I + R); I -> R: 0.1 * I; R -> S: R / 99",
                        3),
                Arguments.of(
                        "saturation",
                        "S I R; S -> I: 0.3 * S * I / N / (1 + I / 50); I -> R: 0.1 * I + 0.1 * I / (1 + I)",
                        1.5),
                Arguments.of(
                        "treatment up to a capacity", "S I R; S -> I: 0.3 * S * I / N; I -> R: min(0.1 * I, 40)", 3),
                Arguments.of("a power of the infectious", "S I R; S -> I: 0.3 * S * I ^ 0.97 / N; I -> R: 0.1 * I", 3),
                Arguments.of(
                        "the dead do not mix",
                        "S I R D; S -> I: 0.3 * S * I / (N - D); I -> R: 0.09 * I; I -> D: 0.01 * I",
                        3),
                Arguments.of(
                        "the recovered grow careless",
                        "S I R; S -> I: 0.3 * (1 + R / N) * S * I / N; I -> R: 0.1 * I",
                        3),
                Arguments.of("the recovered nurse the sick", "S I R; " + sir + "I -> R: 0.2 * I * R / N", 3),
                Arguments.of(
                        "a soft limit to treatment", "S I R; " + sir + "I -> R: 40 * (1 - exp(-0.1 * I / 40))", 1.5),
                Arguments.of(
                        "a habit spreads too",
                        "S I R V; " + sir + "S -> V: 0.9 * S * V / N; V -> S: 0.1 * V; infected I",
                        3),
                Arguments.of(
                        "the stated infected have stages and groups",
                        "S E I R; S -> E: 0.3 * S * I / N; E -> I: E / 3; I -> R: 0.1 * I; "
                                + "infected E, I; erlang E 2; groups a 1, b 1; contacts a: 1 1; contacts b: 1 1",
                        6),
                Arguments.of("Erlang stages", "S I R; " + sir + "erlang I 4", 3),
                Arguments.of(
                        "Erlang stages and deaths",
                        "S I R; " + sir + deaths + "-> S: 0.001 * N; erlang I 2",
                        0.3 / 0.001 * (1 - Math.pow(0.2 / 0.201, 2))),
                Arguments.of(
                        "relapse",
                        "S I R; " + sir + deaths + "-> S: 0.001 * N; R -> I: 0.002 * R",
                        0.3 * 0.003 / (0.101 * 0.003 - 0.1 * 0.002)),
                Arguments.of(
                        "reinfection of the latent",
                        "S E I R; S -> E: 0.3 * S * I / N; E -> I: 0.1 * E * I / N; E -> I: 0.02 * E; E -> R: 0.02 * E; I -> R: 0.1 * I",
                        1.5),
                Arguments.of(
                        "germs in water",
                        "S I R W; " + sir + "S -> I: 0.5 * S * W / (1e9 + W); -> W: 10 * I; W -> : W / 30",
                        3 + 0.5 * 1e5 / 1e9 * 10 * 30 / 0.1),
                Arguments.of(
                        "mosquitoes beside people",
                        "S I R; population mosquitoes = 4 * N: U V; S -> I: 0.2 * S * V / N; I -> R: I / 8; U -> V: 0.1 * U * I / N; "
                                + "-> U: mosquitoes / 10; U -> : U / 10; V -> : V / 10",
                        Math.sqrt(0.2 * 10 * 0.1 * 4 * 8)),
                Arguments.of(
                        "ageing sets the groups' sizes",
                        "Y O I R; -> Y: 0.001 * N; Y -> O: 0.003 * Y; Y -> : 0.001 * Y; O -> : 0.001 * O; Y -> I: 0.4 * Y * I / N; "
                                + "O -> I: 0.2 * O * I / N; I -> R: 0.1 * I; R -> : 0.001 * R",
                        (0.4 * 0.25 + 0.2 * 0.75) / 0.1),
                // The matrix is 0.3 * [[2 / 0.1, 1 / 0.2], [1 / 0.1, 4 / 0.2]], up to a similarity.
                Arguments.of(
                        "groups with their own recovery",
                        "S I R; S -> I: 0.3 * S * I / N; I -> R: g * I; groups a 1, b 3; contacts a: 2 1; contacts b: 1 4; g[a] = 0.1; g[b] = 0.2",
                        0.3 * (20 + Math.sqrt(50))),
                Arguments.of(
                        "groups with births",
                        "S I R; " + sir + deaths
                                + "-> S: 0.001 * N; groups a 1, b 2; contacts a: 2 1.5; contacts b: 0.5 1",
                        2.5 * 0.3 / 0.101));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("models")
    void r0IsTakenAtTheDiseaseFreeState(String name, String model, double expected) {
        assertThat(Outbreaks.model(model).basicReproductionNumber(1e5)).isCloseTo(expected, withinPercentage(1e-4));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 - exp(-0.3 * I / N)",
                "1 - (1 - 0.3 / N) ^ I",
                "log(1 + 0.6 * I / N) / 2",
                "1 - (1 + 0.15 * I / N) ^ -2",
                "0.3 * I / N + 0.001"
            })
    void oneCaseAmongVeryManyPeopleIsNotRoundedAway(String force) {
        CompartmentalModel model = Outbreaks.model("S I R; S -> I: S * (" + force + "); I -> R: 0.1 * I");
        assertThat(model.basicReproductionNumber()).isCloseTo(3, within(1e-6));
        assertThat(model.basicReproductionNumber(1e9)).isCloseTo(3, within(1e-6));
    }

    @Test
    void twoSexesBothCountInTheFinalSize() {
        CompartmentalModel model = Outbreaks.model(
                "S I R T J Q; start T = N / 2; start I = 1; S -> I: 0.4 * S * J / N; T -> J: 0.4 * T * I / N; I -> R: I / 10; J -> Q: J / 10");
        assertThat(model.simulate(1e7, START, 600).finalSize()).isCloseTo(7.96812e6, withinPercentage(0.001));
    }

    /** Each has a force of 0.01 on the susceptible, who so fall by exp(-0.01 t). */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "S -> E: 0.01 * S",
                "S -> E: 0.01 * S; S -> E: 0 * S * I / N",
                "population birds = 100: U V; start V = 50; U -> V: 0.2 * U * V / birds; V -> U: 0.1 * V; S -> E: 0.02 * S * V / birds; S -> R: 0 * S"
            })
    void infectionsFromElsewhereCountInTheFinalSize(String infection) {
        CompartmentalModel model = Outbreaks.model("S E I R; E -> I: E / 3; I -> R: I / 5; " + infection);
        assertThat(model.simulate(1e5, START, 100).finalSize()).isCloseTo(1e5 * (1 - Math.exp(-1)), within(0.1));
    }

    @Test
    void aFitSaysWhenSeveralThingsSeemToSpread() {
        String text =
                "S I R V; S -> I: 0.3 * S * I / N; I -> R: 0.1 * I; S -> V: 0.9 * S * V / N; V -> S: 0.1 * V; start I = 10; start V = 0";
        CompartmentalModel model = Outbreaks.model(text);
        Panel data = Outbreaks.panel(model.simulate(1e5, START, 40).level("I"), 1e5);
        assertThat(CompartmentalForecaster.of("guessed", model).fit(data).warnings())
                .anyMatch(warning -> warning.contains("2 things spread on their own, [[I], [V]]"));
        LocalModel<CompartmentalFit> stated = CompartmentalForecaster.of(
                        "stated", model.toBuilder().infected("I").build())
                .fit(data);
        assertThat(stated.warnings()).noneMatch(warning -> warning.contains("spread on their own"));
        assertThat(stated.at("X").estimate("R0").value()).isCloseTo(3, within(1e-9));
    }

    @Test
    void anInfectionBetweenPopulationsIsDividedByThePeople() {
        CompartmentalModel model = CompartmentalModel.builder("S", "I", "R")
                .population("mosquitoes", Rate.population().times(4), "U", "V")
                .infection("S", "I", Rate.constant(0.2), "V")
                .infection("U", "V", Rate.constant(0.1), "I")
                .flow("I", "R", Rate.constant(0.125))
                .flow("V", "U", Rate.constant(0.1))
                .start("V", 50)
                .build();
        assertThat(model.basicReproductionNumber()).isCloseTo(Math.sqrt(0.2 * 10 * 0.1 * 4 * 8), within(1e-9));
        Trajectory course = model.simulate(1e4, START, 900);
        assertThat(course.level("U").value(0)).isEqualTo(39_950);
        assertThat(course.finalSize()).isCloseTo(course.level("R").value(900), within(0.01));
    }

    static Stream<Arguments> forces() {
        String sir = "S -> I: 0.3 * S * I / N; I -> R: 0.1 * I; ";
        return Stream.of(
                Arguments.of("S -> I: 0.3 * S * I / N / (1 + I / 500); I -> R: 0.1 * I", (DoubleBinaryOperator)
                        (i, q) -> 3 / (1 + i / 500)),
                Arguments.of("S -> I: (0.3 - 0.1 * I / (500 + I)) * S * I / N; I -> R: 0.1 * I", (DoubleBinaryOperator)
                        (i, q) -> 3 - i / (500 + i)),
                Arguments.of("S -> I: 0.3 * S * I / (N - Q); I -> Q: 0.1 * I", (DoubleBinaryOperator)
                        (i, q) -> 3 / (1 - q / 1e5)),
                Arguments.of(sir + "I -> Q: 0.1 * I * Q / (500 + Q); start Q = 20", (DoubleBinaryOperator)
                        (i, q) -> 3 / (1 + q / (500 + q))),
                Arguments.of(
                        sir + "-> S: N / 100; S -> : S / 100; I -> : I / 100; R -> : R / 100",
                        (DoubleBinaryOperator) (i, q) -> 0.3 / 0.11));
    }

    /** Takes Rt over the susceptible share, as a function of I and Q. Groups that mix evenly must change nothing. */
    @ParameterizedTest
    @MethodSource("forces")
    void rtUsesTheRatesOfTheCurrentState(String flows, DoubleBinaryOperator perShare) {
        for (String groups : List.of("", "; groups a 1, b 3; contacts a: 0.25 0.75; contacts b: 0.25 0.75")) {
            CompartmentalModel model = Outbreaks.model("S I Q R; start I = 10; Q -> R: Q / 20; " + flows + groups);
            Trajectory truth = model.simulate(1e5, START, 50);
            CompartmentalFit fit = CompartmentalForecaster.of("wary", model)
                    .fit(Outbreaks.panel(truth.level("I"), 1e5))
                    .at("X");
            assertThat(fit.reproductionNumber().value(50))
                    .as(groups)
                    .isCloseTo(
                            truth.level("S").value(50)
                                    / 1e5
                                    * perShare.applyAsDouble(
                                            truth.level("I").value(50),
                                            truth.level("Q").value(50)),
                            within(1e-3));
        }
    }
}
