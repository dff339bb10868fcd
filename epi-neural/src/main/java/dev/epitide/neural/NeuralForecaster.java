package dev.epitide.neural;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.Provenance;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.text.CommaList;
import java.util.List;

/**
 * The {@code lstm} and {@code tcn} forecasters: one network for all locations, which predicts several steps at once.
 *
 * <p>The end of every series is held back for validation. It chooses the window and the number of epochs, and its errors
 * give the intervals. The network is then trained again on everything.
 */
public final class NeuralForecaster implements Forecaster {
    static final Setting<List<Integer>> WINDOW = Setting.of(
            "window",
            "2,6,10,14",
            "steps that the network looks back; of several, validation picks one",
            "whole numbers from 1 to 365, with commas between",
            NeuralForecaster::windows);
    static final Setting<Integer> STEPS =
            Setting.ofInteger("steps", 0, 0, Forecast.MAX_HORIZON, "steps predicted at once; 0 follows the horizon");
    static final Setting<Integer> UNITS = Setting.ofInteger("units", 32, 1, 1024, "hidden units or filters");
    static final Setting<String> SCALING = Setting.ofChoice(
            "scaling",
            "log-change predicts growth; min-max predicts scaled values, as in the paper",
            "log-change",
            "min-max");
    static final Setting<Integer> EPOCHS =
            Setting.ofInteger("epochs", 200, 1, 1_000_000, "most passes through the windows");
    static final Setting<Integer> PATIENCE = Setting.ofInteger(
            "patience", 20, 0, 1_000_000, "epochs without a better validation loss that stop training; 0 never does");
    static final Setting<Integer> BATCH = Setting.ofInteger("batch", 64, 1, 1_000_000, "windows in each training step");
    static final Setting<Double> RATE = Setting.ofNumber("rate", 0.003, 1e-9, 1e6, "learning rate");
    static final Setting<Double> DROPOUT =
            Setting.ofNumber("dropout", 0.05, 0, 0.9, "share of channels dropped in training");
    static final Setting<Double> VALIDATION =
            Setting.ofNumber("validation", 0.2, 0.01, 0.5, "share of each series held back");
    static final Setting<Boolean> RETRAIN =
            Setting.ofFlag("retrain", true, "train again with the validation data included");
    static final Setting<Integer> SAMPLES =
            Setting.ofInteger("samples", 4_000, 1, 10_000_000, "most windows to train on, drawn at random");
    static final Setting<String> BACKEND =
            Setting.ofChoice("backend", "what computes matrix products", "auto", "java", "nd4j");

    /** Beyond the shortest window: one value to train on and two to validate. */
    private static final int SPARE_VALUES = 3;

    private final String body;
    private final Settings settings;
    private final int horizon;

    private NeuralForecaster(String body, Settings settings, int horizon) {
        this.body = body;
        this.settings = settings;
        this.horizon = horizon;
    }

    private static NeuralForecaster of(String body) {
        return new NeuralForecaster(
                body,
                Settings.of(
                        WINDOW,
                        STEPS,
                        UNITS,
                        SCALING,
                        EPOCHS,
                        PATIENCE,
                        BATCH,
                        RATE,
                        DROPOUT,
                        VALIDATION,
                        RETRAIN,
                        SAMPLES,
                        BACKEND),
                0);
    }

    /** Returns the forecaster with one LSTM layer. */
    public static NeuralForecaster lstm() {
        return of("lstm");
    }

    /** Returns the forecaster with three residual blocks, of kernel size 2 and dilations 1, 2 and 4. */
    public static NeuralForecaster tcn() {
        return of("tcn");
    }

    private static List<Integer> windows(String text) {
        List<Integer> windows =
                CommaList.split(text).stream().map(Integer::valueOf).sorted().toList();
        if (windows.isEmpty() || windows.stream().anyMatch(window -> window < 1 || window > 365)) {
            throw new IllegalArgumentException(text);
        }
        return windows;
    }

    @Override
    public String name() {
        return body;
    }

    @Override
    public String description() {
        return (body.equals("lstm") ? "A long short-term memory network" : "A temporal convolutional network")
                + " over all locations. Needs " + fewestValues() + " values, and does best with hundreds.";
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public NeuralForecaster with(String setting, String value) {
        return new NeuralForecaster(body, settings.with(setting, value), horizon);
    }

    @Override
    public NeuralForecaster forHorizon(int steps) {
        Forecast.requireHorizon(steps);
        return new NeuralForecaster(body, settings, steps);
    }

    @Override
    public Model fit(Panel panel, Execution execution) {
        PreparedPanel prepared =
                PreparedPanel.of(Provenance.of(this, panel), panel).requiring(fewestValues());
        int longest = prepared.locations().stream()
                .mapToInt(location -> location.target().size())
                .max()
                .orElseThrow();
        // A step that few windows reach cannot be learnt directly, and is reached by feeding forecasts back.
        int steps = settings.get(STEPS) > 0
                ? settings.get(STEPS)
                : Math.min(
                        Math.min(28, longest / 4),
                        horizon > 0 ? horizon : panel.frequency().defaultHorizon());
        List<Integer> windows = settings.get(WINDOW);
        List<Architecture> candidates = windows.stream()
                .filter(window -> window <= longest / 3 || window.equals(windows.get(0)))
                .map(window -> new Architecture(body, window, settings.get(UNITS), steps))
                .toList();
        return new WindowSearch(settings, prepared, prepared.related()).run(candidates, execution);
    }

    private int fewestValues() {
        return settings.get(WINDOW).get(0) + SPARE_VALUES;
    }
}
