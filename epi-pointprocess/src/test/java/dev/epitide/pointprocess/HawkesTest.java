package dev.epitide.pointprocess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.Location;
import dev.epitide.core.Panel;
import dev.epitide.core.RtEstimate;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class HawkesTest {
    private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);
    private static final double[] WEEKDAYS = {1.3, 1.2, 1.1, 1.1, 1, 0.7, 0.6};
    private static final double[] INTERVAL = GenerationInterval.gamma(5, 3).probabilities();

    /** Simulates the model, with the last value of the array being Rt on day 69. */
    private static double[] simulate(long seed) {
        SeededRandom random = new SeededRandom(seed);
        double[] cases = new double[85];
        double level = 0.1;
        double trend = 0;
        for (int t = 0; t < 84; t++) {
            level = (t < 70 ? 1 : 0.95) * level + trend + 0.015 * random.normal();
            trend = 0.9 * trend + 0.003 * random.normal();
            double past = 0;
            double effects = 0;
            for (int lag = 1; lag < INTERVAL.length; lag++) {
                double effect = WEEKDAYS[Math.floorMod(t - lag, 7)];
                past += INTERVAL[lag] * (lag > t ? 200 * effect : cases[t - lag]);
                effects += INTERVAL[lag] * effect;
            }
            cases[t] = random.negativeBinomial(WEEKDAYS[t % 7] * (0.2 + Math.exp(level) * past / effects), 40);
            cases[84] = t == 69 ? Math.exp(level) : cases[84];
        }
        return cases;
    }

    @Test
    void recoversItsParametersAndCoversSimulatedOutbreaks() {
        int runs = 300;
        double rt = 0;
        double forecasts = 0;
        double[] sizes = new double[runs];
        double[] sundays = new double[runs];
        for (int seed = 0; seed < runs; seed++) {
            double[] cases = simulate(seed);
            HawkesFit fit = Hawkes.defaults()
                    .withSeed(seed)
                    .fit(Panel.of("A", TimeSeries.daily(MONDAY, Arrays.copyOf(cases, 70))))
                    .at("A");
            rt += fit.estimate("Rt").lower() <= cases[84]
                            && cases[84] <= fit.estimate("Rt").upper()
                    ? 1.0 / runs
                    : 0;
            sizes[seed] = fit.estimate("dispersion").value();
            sundays[seed] = fit.estimate("Sunday").value();
            SeriesForecast forecast = fit.forecast(14);
            for (int step = 0; step < 14; step++) {
                forecasts += ReinforcedPoissonTest.covers(forecast, step, cases[70 + step]) / 14 / runs;
            }
        }
        assertThat(rt).isBetween(0.90, 0.98);
        assertThat(forecasts).isBetween(0.90, 0.98);
        assertThat(Quantiles.of(sizes, 0.5)).isCloseTo(40, withinPercentage(30));
        assertThat(DoubleArrays.mean(sundays)).isCloseTo(0.6, within(0.03));
    }

    @Test
    void steadyGrowthGivesTheEulerLotkaRtOnBothCalendars() {
        double expected =
                1 / DoubleArrays.sum(DoubleArrays.fill(INTERVAL.length, day -> INTERVAL[day] * Math.exp(-0.04 * day)));
        TimeSeries daily =
                TimeSeries.daily(MONDAY, DoubleArrays.fill(140, day -> Math.rint(1000 * Math.exp(0.04 * day))));
        for (TimeSeries series : List.of(daily, daily.toWeekly())) {
            List<RtEstimate> cori =
                    ReproductionNumber.of(GenerationInterval.gamma(5, 3)).estimate(Location.of("A", series));
            assertThat(cori.get(cori.size() - 1).mean()).isCloseTo(expected, within(0.01));
            assertThat(Hawkes.defaults()
                            .fit(Panel.of("A", series))
                            .at("A")
                            .estimate("Rt")
                            .value())
                    .isCloseTo(expected, within(0.01));
        }
    }

    @Test
    void importsExplainCasesThatHaveNoCause() {
        SeededRandom random = new SeededRandom(1);
        Panel steady = Panel.of("A", TimeSeries.daily(MONDAY, DoubleArrays.fill(100, day -> random.poisson(50))));
        assertThat(Hawkes.defaults()
                        .withImports(25)
                        .fit(steady)
                        .at("A")
                        .estimate("Rt")
                        .value())
                .isCloseTo(0.5, within(0.1));
    }

    @Test
    void hugeMeansDoNotOverflow() {
        SeriesForecast forecast = Hawkes.defaults()
                .fit(Panel.of("A", TimeSeries.daily(MONDAY, DoubleArrays.fill(40, day -> 1e12))))
                .forecast(7)
                .at("A");
        assertThat(forecast.quantile(6, 0.5)).isCloseTo(1e12, withinPercentage(2));
    }

    @Test
    void theGammaIntervalMatchesEpiEstim() {
        assertThat(Arrays.copyOf(GenerationInterval.gamma(4.7, 2.9).probabilities(), 7))
                .containsExactly(
                        new double[] {
                            0, 0.05650078689, 0.17807427431, 0.18541800589, 0.15573440763, 0.12075136520, 0.08971764470
                        },
                        within(1e-6));
    }
}
