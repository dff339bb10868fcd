package dev.epitide.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths of a model that gives quantiles alone, on random walks whose sums have a closed form. */
class PathsTest {
    private static final LocalDate DAY = LocalDate.of(2020, 1, 4);
    private static final double STEP = 10;
    private static final double NORMAL_95 = 2 * 1.959964;

    /** The true forecast of a random walk: its last value, with a deviation that grows as the root of the steps. */
    private static final class Walk extends LocalForecaster<LocationFit> {
        Walk() {
            super("walk", Settings.of());
        }

        @Override
        public String description() {
            return "A random walk.";
        }

        @Override
        public Forecaster with(String setting, String value) {
            return this;
        }

        @Override
        protected LocationFit fitLocation(Location location, long seed) {
            TimeSeries series = location.target();
            return new LocationFit() {
                @Override
                public SeriesForecast forecast(int horizon) {
                    return SeriesForecast.of(
                            series,
                            IntStream.rangeClosed(1, horizon)
                                    .mapToObj(step -> Distribution.ofQuantiles(
                                            Distribution.hubLevels(),
                                            Arrays.stream(Distribution.hubLevels())
                                                    .map(level -> series.value(series.end())
                                                            + STEP
                                                                    * Math.sqrt(step)
                                                                    * Quantiles.ofStandardNormal(level))
                                                    .toArray()))
                                    .toList());
                }

                @Override
                public List<TimeSeries> pastForecasts() {
                    return IntStream.range(1, series.size() - 4)
                            .mapToObj(known -> TimeSeries.weekly(
                                    series.date(known), DoubleArrays.fill(4, step -> series.value(known - 1))))
                            .toList();
                }

                @Override
                public Snapshot snapshot() {
                    return Snapshot.empty();
                }
            };
        }
    }

    /** Returns ten walks whose steps have a correlation. */
    private static Panel walks(double correlation) {
        SeededRandom random = new SeededRandom(3);
        double[] shared = DoubleArrays.fill(900, t -> random.normal());
        return Panel.of(IntStream.range(0, 10)
                        .mapToObj(place -> {
                            double[] values = new double[shared.length];
                            Arrays.setAll(
                                    values,
                                    t -> (t == 0 ? 1e4 : values[t - 1])
                                            + STEP
                                                    * (Math.sqrt(correlation) * shared[t]
                                                            + Math.sqrt(1 - correlation) * random.normal()));
                            return Location.of("L" + place, TimeSeries.weekly(DAY, values));
                        })
                        .toList())
                .asReported();
    }

    private static double deviation(Distribution values) {
        return (values.quantile(0.975) - values.quantile(0.025)) / NORMAL_95;
    }

    @Test
    void theSumOfAWalksStepsHasItsTrueSpread() {
        SeriesForecast forecast = new Walk().fit(walks(0)).forecast(4).at("L0");
        // The four steps enter the sum 4, 3, 2 and 1 times. Independent values would give sqrt(10).
        assertThat(deviation(forecast.sum(forecast.date(0), forecast.date(3))))
                .isCloseTo(STEP * Math.sqrt(30), withinPercentage(6));
        assertThat(deviation(forecast.distribution(3))).isCloseTo(2 * STEP, withinPercentage(0.01));
    }

    @Test
    void aRunningTotalIsSummedFromPathsAndDependsOnNoOtherLocation() {
        Panel totals = walks(0.8).mapSeries(TimeSeries::toRunningTotal);
        SeriesForecast forecast = new Walk().fit(totals).forecast(4).at("L0");
        assertThat(deviation(forecast.distribution(3))).isCloseTo(STEP * Math.sqrt(30), withinPercentage(6));
        assertThat(new Walk().fit(totals.only("L0")).forecast(4).at("L0")).isEqualTo(forecast);
        assertThatThrownBy(() -> forecast.sum(forecast.date(0), forecast.date(1)))
                .hasMessageContaining("running total");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.9})
    void theSumOverLocationsHasItsTrueSpread(double correlation) {
        Panel data = walks(correlation);
        double expected = STEP * Math.sqrt(10 + 90 * correlation);
        Forecast quantiles = new Walk().fit(data).forecast(1);
        assertThat(deviation(quantiles.sum(quantiles.locations()).distribution(0)))
                .isCloseTo(expected, withinPercentage(10));
        Forecast simulated = Flat.defaults().fit(data).forecast(1);
        assertThat(deviation(simulated.sum(simulated.locations()).distribution(0)))
                .isCloseTo(expected, withinPercentage(15));
    }

    @Test
    void aFewPathsCoverEachMarginEvenlyAndAreTheSameEachTime() {
        SeriesForecast forecast = new Walk().fit(walks(0.5)).forecast(3).at("L1");
        assertThat(forecast.paths(10).stream()
                        .map(path -> (int) (10 * forecast.distribution(2).cdf(path.value(2)))))
                .containsExactlyInAnyOrder(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(forecast.paths(10)).isEqualTo(forecast.paths(10));
    }

    @Test
    void theChanceOfPassingACapacityAtOneStepIsThatOfTheCdf() {
        SeriesForecast forecast = new Walk().fit(walks(0.5)).forecast(5).at("L1");
        MilestoneDistribution milestones = MilestoneDistribution.of(forecast);
        assertThat(milestones.chanceOfExceeding(forecast.quantile(0, 0.8), forecast.date(0)))
                .isCloseTo(0.2, within(0.002));
        // By the arcsine law, a walk of four more steps peaks at its start with a chance of 35/128.
        assertThat(milestones.peakDateChances().get(forecast.date(0))).isCloseTo(35 / 128.0, within(0.05));
        assertThat(milestones.peakDateChances().values().stream()
                        .mapToDouble(chance -> chance)
                        .sum())
                .isCloseTo(1, within(1e-9));
    }

    @Test
    void sumsThatCannotBeMadeAreRefused() {
        Forecast forecast = Flat.defaults().fit(walks(0).only("L0", "L1")).forecast(2);
        SeriesForecast one = forecast.at("L0");
        assertThatThrownBy(() -> one.sum(one.date(0), one.date(2))).hasMessageContaining("Give dates within it");
        assertThatThrownBy(() -> one.sum(one.date(-1), one.date(1))).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> one.paths(0)).hasMessageContaining("number of samples");
        assertThatThrownBy(() -> forecast.sum(List.of("L0", "L0"))).hasMessageContaining("each once");
        assertThatThrownBy(() -> forecast.sum(List.of("L7"))).hasMessageContaining("L7");
    }
}
