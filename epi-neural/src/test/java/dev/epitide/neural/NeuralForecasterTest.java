package dev.epitide.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NeuralForecasterTest {
    private static final LocalDate START = LocalDate.of(2024, 1, 1);

    private static double wave(int day) {
        return 1000 + 600 * Math.sin(2 * Math.PI * day / 20);
    }

    private static Panel waves() {
        return Panel.of(
                "A", TimeSeries.daily(START, DoubleArrays.fill(200, day -> day % 37 == 5 ? Double.NaN : wave(day))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"lstm", "tcn"})
    void learnsAWaveWithGapsAndPicksAWindowThatShowsItsDirection(String name) {
        Model model = ((NeuralForecaster) Forecasters.named(name))
                .withWindow(1, 8)
                .forHorizon(5)
                .fit(waves());
        assertThat(model.estimates()).contains(Estimate.of("", "window", 8));
        TimeSeries median = model.forecast(5).at("A").median();
        for (int step = 0; step < 5; step++) {
            double flatError = Math.abs(wave(200 + step) - wave(199));
            assertThat(median.value(step)).isCloseTo(wave(200 + step), within(flatError / 4));
        }
    }

    @Test
    void heldBackValuesReachNeitherTheScalerNorTheWeights() {
        Forecaster paper = NeuralForecaster.tcn()
                .withWindow(6)
                .withScaling(NeuralForecaster.Scaling.MIN_MAX)
                .withPatience(0)
                .withRetraining(false)
                .withEpochs(5);
        Panel spiked = waves().mapSeries(series ->
                series.withValues(DoubleArrays.fill(200, day -> day < 160 ? series.value(day) : 1e5)));
        assertThat(paper.fit(spiked).fitted().get("A").until(START.plusDays(160)))
                .isEqualTo(paper.fit(waves()).fitted().get("A").until(START.plusDays(160)));
    }

    @Test
    void aDivergedRunIsAnError() {
        assertThatThrownBy(() -> NeuralForecaster.tcn()
                        .withLearningRate(1e6)
                        .withWindow(6)
                        .fit(waves()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("diverged");
    }

    @Test
    void eightThreadsGetTheSerialForecast() throws Exception {
        Model model = NeuralForecaster.lstm().withEpochs(5).fit(waves());
        ExecutorService pool = Executors.newFixedThreadPool(8);
        try {
            for (Future<Forecast> forecast :
                    pool.invokeAll(Collections.<Callable<Forecast>>nCopies(64, () -> model.forecast(50)))) {
                assertThat(forecast.get()).isEqualTo(model.forecast(50));
            }
        } finally {
            pool.shutdown();
        }
    }
}
