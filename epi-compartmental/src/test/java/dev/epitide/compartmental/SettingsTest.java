package dev.epitide.compartmental;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.InputException;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.support.TypedSettings;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {

    @Test
    void everySettingHasATypedMethod() {
        CompartmentalForecaster sir = CompartmentalForecaster.of(
                "sir", Outbreaks.sir().fitEachStage("beta", 0, 3).build());
        TypedSettings.assertMatchTheirText(
                sir,
                Map.ofEntries(
                        Map.entry("seed=9", sir.withSeed(9)),
                        Map.entry("loss=negative-binomial", sir.withLoss(Loss.NEGATIVE_BINOMIAL)),
                        Map.entry("reporting=0.25", sir.withReporting(0.25)),
                        Map.entry("reporting=fit", sir.withFittedReporting()),
                        Map.entry("reporting=auto", sir.withAutomaticReporting()),
                        Map.entry("start=observed", sir.withStart(CompartmentalForecaster.Start.OBSERVED)),
                        Map.entry("stages=3", sir.withStageCount(3)),
                        Map.entry("stages=auto", sir.withAutomaticStages()),
                        Map.entry(
                                "stages=2024-02-01,2024-03-01",
                                sir.withStages(LocalDate.of(2024, 2, 1), LocalDate.of(2024, 3, 1))),
                        Map.entry("restart=true", sir.withRestart(true)),
                        Map.entry("span=wave", sir.withSpan(CompartmentalForecaster.Span.WAVE)),
                        Map.entry("last-days=90", sir.withLastDays(90)),
                        Map.entry("attack-rate=0.3", sir.withAttackRate(0.3)),
                        Map.entry("gamma=lognormal(0.2,0.3)", sir.withPrior("gamma", Prior.logNormal(0.2, 0.3))),
                        Map.entry(
                                "gamma=normal(0.2,0.1) in 0..inf",
                                sir.withPrior("gamma", Prior.normal(0.2, 0.1).within(0, Double.POSITIVE_INFINITY))),
                        Map.entry("particles=30", sir.withParticles(30)),
                        Map.entry("iterations=31", sir.withIterations(31)),
                        Map.entry("stall=32", sir.withStall(32)),
                        Map.entry("swarms=33", sir.withSwarms(33)),
                        Map.entry("polish=false", sir.withPolish(false)),
                        Map.entry("sampling=34", sir.withSampling(34)),
                        Map.entry("beta=0.1..0.5", sir.withBounds("beta", 0.1, 0.5)),
                        Map.entry("gamma=0.2,0.3", sir.withFixed("gamma", 0.2, 0.3))));
    }

    @Test
    void valuesOutOfRangeAreRefusedWhenTheyAreSet() {
        CompartmentalForecaster sir = Presets.sir();
        assertThatThrownBy(() -> sir.withParticles(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 2 to 100000");
        assertThatThrownBy(() -> sir.withReporting(Double.NaN))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("above 0 and at most 1");
        assertThatThrownBy(() -> sir.withStageCount(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 1 to 10");
        assertThatThrownBy(() -> sir.with("stages", "11"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("(1 to 10)");
        assertThatThrownBy(() -> sir.withFixed("gama", 0.1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Choose from: beta, gamma");
        assertThatThrownBy(() -> sir.withFixed("swarms", 2))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no parameter");
        assertThatThrownBy(() -> sir.withFixed("gamma"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("finite values");
        assertThatThrownBy(() -> sir.withBounds("beta", 2, 1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("lower < upper");
    }

    @Test
    void refusalsNameTheJavaRemedy() {
        TimeSeries cases =
                Outbreaks.sir(0.3, 0.1, 20).simulate(1e5, Outbreaks.START, 30).newCases();
        TimeSeries totals = cases.toRunningTotal();
        TimeSeries gap = totals.withValues(DoubleArrays.fill(30, day -> day == 28 ? Double.NaN : totals.value(day)));
        assertThatThrownBy(() -> Presets.sir().fit(Panel.of("X", cases)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Panel.withPopulation(...)");
        assertThatThrownBy(() -> Presets.sir().fit(Outbreaks.panel(gap, 1e5).asReported()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("withLoss(Loss.SQUARES)");
        assertThatThrownBy(() ->
                        Presets.sir().withFixed("beta", 0.3).withStageCount(2).fit(Outbreaks.panel(cases, 1e5)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("withRestart(true)");
    }
}
