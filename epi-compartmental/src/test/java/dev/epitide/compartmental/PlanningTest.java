package dev.epitide.compartmental;

import static dev.epitide.compartmental.Outbreaks.START;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Comparison;
import dev.epitide.core.Frequency;
import dev.epitide.core.MilestoneDistribution;
import dev.epitide.core.Milestones;
import dev.epitide.core.Model;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.ModelFile;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlanningTest {
    private static final Trajectory TRUTH = Outbreaks.sir(0.3, 0.1, 50).simulate(1e5, START, 60);
    private static final CompartmentalForecaster SIR = CompartmentalForecaster.of(
                    "sir", Outbreaks.sir().fix("gamma", 0.1).fit("beta", 0, 1).build())
            .withSwarms(1)
            .withIterations(30)
            .withSampling(60);

    private static CompartmentalFit early() {
        return SIR.withLoss(Loss.POISSON)
                .fit(Outbreaks.panel(Outbreaks.noisy(TRUTH.newCases(), 1e9, 1).until(START.plusDays(25)), 1e5))
                .at("X");
    }

    @Test
    void scenariosShareTheirDrawsAndMatchTheSimulatedEffect() {
        CompartmentalFit fit = early();
        LocalDate monday = START.plusDays(26);
        Comparison nothing = fit.compare(Scenario.named("same").scale("beta", 1, monday), 30);
        assertThat(nothing.intervention()).isEqualTo(nothing.baseline());
        assertThat(nothing.casesAverted().quantile(0.99)).isZero();

        Trajectory without = Outbreaks.sir(0.3, 0.1, 50).simulate(1e5, START, 225);
        Trajectory with = Outbreaks.sir(0.3, 0.1, 50).toBuilder()
                .vary("beta", day -> day < 25 ? 0.3 : 0.18)
                .build()
                .simulate(1e5, START, 225);
        Comparison masks = fit.compare(Scenario.parse("masks: scale beta 0.6 from " + monday), 200);
        assertThat(masks.casesAverted().median())
                .isCloseTo(without.finalSize() - with.finalSize(), withinPercentage(5));
        assertThat(masks.peakShiftDays().median())
                .isCloseTo(
                        Frequency.DAILY.between(
                                Milestones.of(without.newCases()).peakDate(),
                                Milestones.of(with.newCases()).peakDate()),
                        within(1.0));
        assertThat(fit.compare(Scenario.parse("move 100% S to R on " + monday), 5)
                        .intervention()
                        .quantile(0, 0.99))
                .isZero();
        assertThatThrownBy(() -> fit.compare(Scenario.parse("scale beta 0.5 from " + START), 5))
                .hasMessageContaining("later date");
    }

    @Test
    void milestonesComeAsDistributions() {
        MilestoneDistribution milestones = MilestoneDistribution.of(early().forecast(250));
        Milestones truth = Milestones.of(TRUTH.newCases());
        assertThat(truth.peakDate()).isBetween(milestones.peakDate(0.025), milestones.peakDate(0.975));
        assertThat(milestones.peakSize().median()).isCloseTo(truth.peakSize(), withinPercentage(5));
        assertThat(milestones.chanceOfExceeding(0.9 * truth.peakSize(), START.plusDays(27)))
                .isZero();
        assertThat(milestones.chanceOfExceeding(0.9 * truth.peakSize(), START.plusDays(60)))
                .isEqualTo(1);
        assertThat(milestones.endDate(0.5).orElseThrow()).isAfter(START.plusDays(100));
    }

    @Test
    void earlyExtinctionHasTheBranchingProcessChance() {
        List<Trajectory> runs = Outbreaks.sir(0.4, 0.2, 2).simulateStochastic(1000, START, 80, 3000, 1);
        assertThat(runs.stream().filter(run -> run.finalSize() < 60).count() / 3000.0)
                .isCloseTo(0.25, within(0.025));
        assertThat(runs)
                .allSatisfy(run -> assertThat(run.level("S").value(80)
                                + run.level("I").value(80)
                                + run.level("R").value(80))
                        .isEqualTo(1000));
    }

    @Test
    void theStochasticMeanApproachesTheEquations() {
        CompartmentalModel model = Outbreaks.sir(0.3, 0.1, 2000);
        double mean = model.simulateStochastic(1e6, START, 30, 40, 1).stream()
                .mapToDouble(run -> run.level("I").value(30))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(model.simulate(1e6, START, 30).level("I").value(30), withinPercentage(1));
    }

    @Test
    void oneGroupIsThePlainModelAndContactsSetR0() {
        CompartmentalModel plain = Outbreaks.sir(0.3, 0.1, 50);
        assertThat(plain.over(Groups.ofContacts(List.of("all"), new double[] {7}, new double[][] {{1}}))
                        .simulate(1e5, START, 60)
                        .level("I"))
                .isEqualTo(TRUTH.level("I"));
        // The matrix has the eigenvalues 2.5 and 0.5.
        assertThat(plain.over(Groups.ofContacts(
                                List.of("young", "old"), new double[] {1, 2}, new double[][] {{2, 1.5}, {0.5, 1}}))
                        .basicReproductionNumber())
                .isCloseTo(3 * 2.5, within(1e-9));
    }

    @Test
    void travelCarriesAnOutbreakAlongAChainOfRegions() {
        int count = 100;
        double[][] time = new double[count][count];
        for (int i = 0; i < count; i++) {
            time[i][i] = 0.99;
            time[i][(i + 1) % count] = 0.01;
        }
        CompartmentalModel regions = Outbreaks.sir(0.3, 0.1, 0)
                .over(Groups.ofTravel(
                        IntStream.range(0, count).mapToObj(i -> "r" + i).toList(),
                        DoubleArrays.fill(count, i -> 1),
                        time));
        Trajectory course = regions.toBuilder().start("I[r0]", 10).build().simulate(1e7, START, 200);
        assertThat(regions.basicReproductionNumber()).isCloseTo(3, within(1e-6));
        assertThat(Stream.of("I[r0]", "I[r1]", "I[r2]")
                        .map(name -> Milestones.of(course.level(name)).peakDate())
                        .toList())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void aUsersFunctionOfTimeAndScenariosSurviveSaving(@TempDir Path folder) {
        CompartmentalModel seasonal = CompartmentalModel.builder("S", "I", "R")
                .infection("S", "I", Rate.parameter("beta").times(Rate.parameter("season")), "I")
                .flow("I", "R", Rate.constant(0.1))
                .fit("beta", 0, 1)
                .vary("season", day -> day < 62 ? 1 : 0.5)
                .build();
        Model model = CompartmentalForecaster.of("seasonal", seasonal)
                .withFittedReporting()
                .withSampling(0)
                .fit(Outbreaks.panel(Outbreaks.noisy(TRUTH.newCases(), 50, 1), 1e5));
        ModelFile.save(model, folder.resolve("own.epi"));
        Model loaded = ModelFile.load(folder.resolve("own.epi"));
        Scenario scenario = Scenario.parse("scale beta 1.5 from " + START.plusDays(64));
        assertThat(loaded.forecast(300)).isEqualTo(model.forecast(300));
        assertThat(scenario.compare(loaded, 30)).isEqualTo(scenario.compare(model, 30));
    }

    @Test
    void aMeasureEndsOnItsDate() {
        Trajectory without = Outbreaks.sir(0.3, 0.1, 50).simulate(1e5, START, 55);
        Trajectory with = Outbreaks.sir(0.3, 0.1, 50).toBuilder()
                .vary("beta", day -> day < 25 || day > 35 ? 0.3 : 0)
                .build()
                .simulate(1e5, START, 55);
        Scenario pause = Scenario.parse("scale beta 0 from " + START.plusDays(26) + " until " + START.plusDays(35));
        Comparison result = early().compare(pause, 30);
        assertThat(result.casesAverted().median())
                .isCloseTo(without.finalSize() - with.finalSize(), withinPercentage(3));
        assertThat(result.intervention().quantile(9, 0.99)).isZero();
        assertThat(result.intervention().quantile(10, 0.5))
                .isCloseTo(with.newCases().value(35), withinPercentage(5));
        assertThatThrownBy(() -> pause.scale("beta", 1, START, START.minusDays(1)))
                .hasMessageContaining("before it begins");
    }
}
