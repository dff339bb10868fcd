package dev.epitide.hybrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Flat;
import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.pointprocess.Hawkes;
import dev.epitide.pointprocess.Pinto;
import dev.epitide.support.TypedSettings;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final LocalDate DAY = LocalDate.of(2024, 1, 6);

    @Test
    void everySettingOfAutoHasATypedMethod() {
        Auto auto = Auto.defaults();
        TypedSettings.assertMatchTheirText(
                auto,
                Map.ofEntries(
                        Map.entry("seed=9", auto.withSeed(9)),
                        Map.entry("late-reports=false", auto.withLateReports(false)),
                        Map.entry("outages=false", auto.withOutages(false)),
                        Map.entry("annual-dips=false", auto.withAnnualDips(false)),
                        Map.entry(
                                "without=neural,rpp",
                                auto.without(Auto.Member.NEURAL).without(Auto.Member.RPP, Auto.Member.NEURAL))));
    }

    @Test
    void everySettingOfLsNetHasATypedMethod() {
        LsNet lsNet = LsNet.defaults();
        TypedSettings.assertMatchTheirText(
                lsNet,
                Map.ofEntries(
                        Map.entry("seed=9", lsNet.withSeed(9)),
                        Map.entry("networks=2", lsNet.withNetworks(2)),
                        Map.entry("units=3", lsNet.withUnits(3)),
                        Map.entry("epochs=4", lsNet.withEpochs(4)),
                        Map.entry("rate=0.5", lsNet.withLearningRate(0.5)),
                        Map.entry("windows=6", lsNet.withWindows(6)),
                        Map.entry("origins=7", lsNet.withOrigins(7))));
    }

    @Test
    void aStackChangesItselfAndItsMembers() {
        RegressionStack stack = RegressionStack.of("stack", Flat.defaults(), Pinto.defaults());
        TypedSettings.assertMatchTheirText(
                stack,
                Map.ofEntries(
                        Map.entry("seed=9", stack.withSeed(9)),
                        Map.entry("origins=3", stack.withOrigins(3)),
                        Map.entry("plain=true", stack.withMember(Pinto.class, pinto -> pinto.withPlain(true))),
                        Map.entry("form=levels", stack.withForm(RegressionStack.Form.LEVELS)),
                        Map.entry("window=4", stack.withMember(Pinto.class, pinto -> pinto.withWindow(4))),
                        Map.entry("from=2024-01-06", stack.withMember(Flat.class, flat -> flat.withChangesFrom(DAY))),
                        Map.entry(
                                "skip=2024-01-06..2024-01-06",
                                stack.withMember(Flat.class, flat -> flat.withoutChangesBetween(DAY, DAY)))));
    }

    @Test
    void aStackNamesTheMembersThatItHas() {
        assertThatThrownBy(() -> RegressionStack.seirATcn().withMember(Hawkes.class, hawkes -> hawkes))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Choose from: CompartmentalForecaster, NeuralForecaster");
    }

    @ParameterizedTest
    @CsvSource({"LINEAR,linear", "HAWKES,hawkes", "RPP,rpp", "TREND,damped trend", "FLAT,flat", "PRETRAINED,pretrained"
    })
    void autoLeavesOutEachKindOfMember(Auto.Member member, String name) {
        Panel data = Panel.of(
                "A",
                member == Auto.Member.LINEAR
                        ? TimeSeries.weekly(DAY, DoubleArrays.fill(40, week -> 100 + 9 * week + 7 * (week % 3)))
                        : TimeSeries.daily(DAY, DoubleArrays.fill(16, day -> 100 + 9 * day + 7 * (day % 3))));
        assertThat(Auto.defaults().fit(data).estimates())
                .anyMatch(estimate -> estimate.name().startsWith("weight of " + name));
        assertThat(Auto.defaults().without(member).fit(data).estimates())
                .noneMatch(estimate -> estimate.name().startsWith("weight of " + name))
                .anyMatch(estimate -> estimate.name().startsWith("weight of "));
    }

    @Test
    void autoWithoutAnyMemberIsFlat() {
        Panel data = Panel.of("A", TimeSeries.weekly(DAY, 10, 20, 40, 80));
        assertThat(Auto.defaults()
                        .without(Auto.Member.values())
                        .fit(data)
                        .forecast(2)
                        .at("A")
                        .median()
                        .values())
                .containsExactly(new double[] {80, 80}, within(1e-4));
    }

    @Test
    void everySettingOfEtsHasATypedMethod() {
        ExponentialSmoothing ets = ExponentialSmoothing.defaults();
        TypedSettings.assertMatchTheirText(
                ets, Map.of("seed=9", ets.withSeed(9), "season=false", ets.withSeason(false)));
    }
}
