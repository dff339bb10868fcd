package dev.epitide.pointprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.support.TypedSettings;
import java.time.LocalDate;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {

    @Test
    void everySettingOfHawkesHasATypedMethod() {
        Hawkes hawkes = Hawkes.defaults();
        TypedSettings.assertMatchTheirText(
                hawkes,
                Map.ofEntries(
                        Map.entry("seed=9", hawkes.withSeed(9)),
                        Map.entry(
                                "interval=0,0.25,0.75",
                                hawkes.withGenerationInterval(GenerationInterval.of(0, 0.25, 0.75))),
                        Map.entry("imports=2", hawkes.withImports(2)),
                        Map.entry("damping=0.3", hawkes.withDamping(0.3)),
                        Map.entry("reversion=0.4", hawkes.withReversion(0.4)),
                        Map.entry("weekdays=false", hawkes.withWeekdays(false)),
                        Map.entry("history=50", hawkes.withHistory(50))));
    }

    @Test
    void everySettingOfTheReinforcedProcessHasATypedMethod() {
        ReinforcedPoisson rpp = ReinforcedPoisson.defaults().withWindow(5);
        TypedSettings.assertMatchTheirText(
                rpp,
                Map.ofEntries(
                        Map.entry("seed=9", rpp.withSeed(9)),
                        Map.entry("window=9", rpp.withWindow(9)),
                        Map.entry("window=search", rpp.withSearchedWindow()),
                        Map.entry("window=combine", rpp.withCombinedWindows()),
                        Map.entry("timing=end", rpp.withTiming(ReinforcedPoisson.Timing.END)),
                        Map.entry("initial=3", rpp.withInitial(3)),
                        Map.entry("overdispersion=false", rpp.withOverdispersion(false)),
                        Map.entry("calibration=false", rpp.withCalibration(false)),
                        Map.entry("prior=false", rpp.withPrior(false)),
                        Map.entry("decay=0.1", rpp.withDecay(0.1)),
                        Map.entry("decay-deviation=0.2", rpp.withDecayDeviation(0.2))));
    }

    @Test
    void everySettingOfPintoHasATypedMethod() {
        Pinto pinto = Pinto.defaults();
        TypedSettings.assertMatchTheirText(
                pinto,
                Map.ofEntries(
                        Map.entry("seed=9", pinto.withSeed(9)),
                        Map.entry("window=4", pinto.withWindow(4)),
                        Map.entry("plain=true", pinto.withPlain(true))));
    }

    @Test
    void everySettingOfHhh4HasATypedMethod() {
        EndemicEpidemic hhh4 = EndemicEpidemic.defaults();
        TypedSettings.assertMatchTheirText(
                hhh4,
                Map.ofEntries(
                        Map.entry("seed=9", hhh4.withSeed(9)),
                        Map.entry("harmonics=1", hhh4.withHarmonics(1)),
                        Map.entry("geometric-lags=false", hhh4.withGeometricLags(false))));
    }

    @Test
    void aGenerationIntervalReachesTheFit() {
        // If every case causes the next one day later, Rt is the daily factor of growth.
        Panel growth = Panel.of(
                "A",
                TimeSeries.daily(
                        LocalDate.of(2024, 1, 1), DoubleArrays.fill(40, day -> Math.rint(1000 * Math.pow(1.1, day)))));
        assertThat(Hawkes.defaults()
                        .withGenerationInterval(GenerationInterval.of(0, 1))
                        .fit(growth)
                        .at("A")
                        .estimate("Rt")
                        .value())
                .isCloseTo(1.1, within(0.005));
    }

    @Test
    void refusalsNameTheRangeOrTheJavaRemedy() {
        Panel beds = Panel.of("A", TimeSeries.of(LocalDate.of(2024, 1, 1), Frequency.DAILY, Measure.LEVEL, 1, 2, 3, 4));
        assertThatThrownBy(() -> ReinforcedPoisson.defaults().withWindow(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 2 to 9999");
        assertThatThrownBy(() -> Hawkes.defaults().withDamping(1))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 0 to 0.999");
        assertThatThrownBy(() -> Hawkes.defaults().with("interval", "0.5,1"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mean and deviation");
        assertThatThrownBy(() -> Hawkes.defaults().fit(beds))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Panel.withTarget(\"confirmed\")");
    }
}
