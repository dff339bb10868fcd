package dev.epitide.neural;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.epitide.core.InputException;
import dev.epitide.support.TypedSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsTest {

    @Test
    void everySettingHasATypedMethod() {
        NeuralForecaster tcn = NeuralForecaster.tcn();
        TypedSettings.assertMatchTheirText(
                tcn,
                Map.ofEntries(
                        Map.entry("seed=9", tcn.withSeed(9)),
                        Map.entry("window=3,8", tcn.withWindow(8, 3)),
                        Map.entry("steps=2", tcn.withSteps(2)),
                        Map.entry("units=3", tcn.withUnits(3)),
                        Map.entry("scaling=min-max", tcn.withScaling(NeuralForecaster.Scaling.MIN_MAX)),
                        Map.entry("epochs=4", tcn.withEpochs(4)),
                        Map.entry("patience=5", tcn.withPatience(5)),
                        Map.entry("batch=6", tcn.withBatchSize(6)),
                        Map.entry("rate=0.07", tcn.withLearningRate(0.07)),
                        Map.entry("dropout=0.08", tcn.withDropout(0.08)),
                        Map.entry("validation=0.09", tcn.withValidation(0.09)),
                        Map.entry("retrain=false", tcn.withRetraining(false)),
                        Map.entry("samples=10", tcn.withSamples(10)),
                        Map.entry("backend=java", tcn.withBackend(Backend.JAVA))));
    }

    @Test
    void valuesOutOfRangeAreRefusedWhenTheyAreSet() {
        assertThatThrownBy(() -> NeuralForecaster.lstm().withWindow())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 1 to 365");
        assertThatThrownBy(() -> NeuralForecaster.lstm().withWindow(6, 366))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("from 1 to 365");
        assertThatThrownBy(() -> NeuralForecaster.lstm().withDropout(Double.NaN))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("\"NaN\"");
        assertThatThrownBy(() -> Training.defaults().withBatchSize(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("batch size");
    }
}
