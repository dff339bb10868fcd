package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Estimate;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Models whose contacts are solved as a matrix product. The expected values are from SciPy's solve_ivp at a tolerance of 1e-11, and NumPy's eigvals. */
class ManyGroupsTest {
    /** Of 12 groups, with beta 0.5 and 78 infectious at the start. */
    private static final TimeSeries ONSETS = TimeSeries.daily(
            START, 6, 17, 26, 35, 45, 56, 71, 89, 111, 139, 174, 217, 271, 339, 423, 528, 659, 823, 1026, 1279, 1593,
            1982, 2463, 3057, 3786, 4679, 5767, 7083, 8663, 10542, 12749, 15306, 18215, 21454, 24968, 28663, 32399,
            36003, 39273, 42005, 44018, 45179, 45424, 44765, 43281, 41107, 38411, 35368, 32143, 28881, 25694, 22667,
            19854, 17288, 14979, 12927, 11121, 9543, 8173, 6989);

    /** Group i has the size i + 1, and the contacts are not symmetric. */
    private static CompartmentalModel seir(int groups, String statements) {
        return Outbreaks.model(
                "S E I R; S -> E: beta * S * (I + 0.3 * E) / N; E -> I: E / 3; I -> R: I / 4; cases = new I; "
                        + statements + "; groups "
                        + IntStream.range(0, groups)
                                .mapToObj(i -> "g" + i + " " + (i + 1))
                                .collect(Collectors.joining(", "))
                        + IntStream.range(0, groups)
                                .mapToObj(i -> "; contacts g" + i + ": "
                                        + IntStream.range(0, groups)
                                                .mapToObj(j -> Double.toString(
                                                        ((3 * i + 5 * j) % 7 + (i == j ? 8 : 0)) / 40.0))
                                                .collect(Collectors.joining(" ")))
                                .collect(Collectors.joining()));
    }

    private static CompartmentalFit fit(CompartmentalModel model, TimeSeries cases) {
        Panel panel = Outbreaks.panel(cases, 1e6);
        return CompartmentalFit.byLocation(CompartmentalForecaster.of("groups", model)
                        .withSampling(0)
                        .withSwarms(1)
                        .fit(panel))
                .get("X");
    }

    @Test
    void theSolutionAndR0AreThoseOfTheMatrix() {
        CompartmentalModel model = seir(12, "beta = 0.5; start I = 78");
        Trajectory path = model.simulate(1e6, START, 40);
        assertThat(path.level("I[g0]").value(40)).isCloseTo(1621.565, withinPercentage(0.02));
        assertThat(path.level("I[g11]").value(40)).isCloseTo(20381.86, withinPercentage(0.02));
        assertThat(model.basicReproductionNumber()).isCloseTo(2.71666, within(1e-5));
    }

    @Test
    void theRateIsFoundAgainAndTheGroupsShareTheStartThatIsNotStated() {
        CompartmentalFit fit = fit(seir(12, "beta in 0..2; start E = 0"), ONSETS);
        assertThat(fit.estimate("beta").value()).isCloseTo(0.5, withinPercentage(0.2));
        assertThat(fit.estimate("I(0)").value()).isCloseTo(78, withinPercentage(2));
        assertThat(fit.notices()).extracting(Notice::kind).contains(Notice.Kind.ASSUMPTION);
    }

    @Test
    void eachGroupsPartOfASharedStartHasItsOwnEstimateDrawsAndChecks() {
        CompartmentalFit fit = CompartmentalFit.byLocation(
                        CompartmentalForecaster.of("groups", seir(12, "beta = 0.5; start E = 0"))
                                .withSampling(20)
                                .withSwarms(1)
                                .fit(Outbreaks.panel(ONSETS, 1e6)))
                .get("X");
        assertThat(fit.estimate("I[g0](0)").value()).isCloseTo(1, withinPercentage(2));
        assertThat(fit.estimate("I[g11](0)").value()).isCloseTo(12, withinPercentage(2));
        assertThat(fit.draws()).containsKey("I[g11](0)");
        assertThat(fit.estimates())
                .extracting(Estimate::name)
                .contains("R-hat of I[g11](0)", "effective sample size of I[g0](0)");
    }

    @Test
    void aStatedStartIsNotShared() {
        CompartmentalFit fit =
                fit(seir(12, "beta in 0..2; first in 1..500; start E = 0; start I = 0; start I[g3] = first"), ONSETS);
        assertThat(fit.estimates()).extracting(Estimate::name).contains("first").doesNotContain("I(0)");
        assertThat(fit.notices()).extracting(Notice::kind).doesNotContain(Notice.Kind.ASSUMPTION);
    }

    @Test
    void aFitThatWouldTakeHoursIsRefusedWithTheLimit() {
        TimeSeries years = TimeSeries.daily(
                START,
                IntStream.range(0, 20_000).mapToDouble(day -> 10 + day % 5).toArray());
        assertThatThrownBy(() -> fit(seir(80, "beta in 0..2; start I = 78; start E = 0"), years))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(
                        "too large", "320 compartments", "the limit is 100 million", "Use fewer groups or days");
    }
}
