package dev.epitide.neural;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Panel;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.Provenance;
import dev.epitide.core.Setting;
import dev.epitide.core.Settings;
import dev.epitide.core.internal.model.ChoiceSettings;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.neural.internal.forecast.Architecture;
import dev.epitide.neural.internal.forecast.WindowSearch;
import dev.epitide.neural.internal.kernel.Precision;
import dev.epitide.neural.internal.training.BatchRunner;
import dev.epitide.neural.internal.training.TrainingLoop;
import java.util.Arrays;
import java.util.List;

/**
 * The {@code lstm} and {@code tcn} forecasters: one network for all locations, which predicts several steps at once.
 *
 * <p>The end of every series is held back for validation. It chooses the window and the number of epochs, and its errors
 * give the intervals. The network is then trained again on everything.
 *
 * <p>Each method that changes a setting throws {@link InputException} for a value outside its range.
 *
 * @since 0.1.0
 */
public final class NeuralForecaster implements Forecaster {
    /** What a network sees and predicts. */
    public enum Scaling {
        /** Logarithms less the window's last one, so that it predicts growth. */
        LOG_CHANGE,
        /** Values scaled to the range of the training data, as in the paper. */
        MIN_MAX
    }

    private static final double WEIGHT_DECAY = 0.01;
    private static final double GRADIENT_CLIP = 1;

    private static final Setting<List<Integer>> WINDOW = Setting.ofValue(
            "window",
            List.of(2, 6, 10, 14),
            "steps that the network looks back; of several, validation picks one",
            "whole numbers from 1 to 365, with commas between",
            text -> CommaList.split(text).stream()
                    .map(Integer::valueOf)
                    .sorted()
                    .toList(),
            windows -> CommaList.join(windows, String::valueOf),
            windows -> !windows.isEmpty() && windows.stream().allMatch(window -> window >= 1 && window <= 365));
    private static final Setting<Integer> STEPS =
            Setting.ofInteger("steps", 0, 0, Forecast.MAX_HORIZON, "steps predicted at once; 0 follows the horizon");
    private static final Setting<Integer> UNITS = Setting.ofInteger("units", 32, 1, 1024, "hidden units or filters");
    private static final Setting<Scaling> SCALING = ChoiceSettings.ofEnum(
            "scaling", "log-change predicts growth; min-max predicts scaled values, as in the paper", Scaling.class);
    private static final Setting<Integer> EPOCHS =
            Setting.ofInteger("epochs", 200, 1, 1_000_000, "most passes through the windows");
    private static final Setting<Integer> PATIENCE = Setting.ofInteger(
            "patience", 20, 0, 1_000_000, "epochs without a better validation loss that stop training; 0 never does");
    private static final Setting<Integer> BATCH =
            Setting.ofInteger("batch", 64, 1, 1_000_000, "windows in each training step");
    private static final Setting<Double> RATE = Setting.ofNumber("rate", 0.003, 1e-9, 1e6, "learning rate");
    private static final Setting<Double> DROPOUT =
            Setting.ofNumber("dropout", 0.05, 0, 0.9, "share of channels dropped in training");
    private static final Setting<Double> VALIDATION =
            Setting.ofNumber("validation", 0.2, 0.01, 0.5, "share of each series held back");
    private static final Setting<Boolean> RETRAIN =
            Setting.ofFlag("retrain", true, "train again with the validation data included");
    private static final Setting<Integer> SAMPLES =
            Setting.ofInteger("samples", 4_000, 1, 10_000_000, "most windows to train on, drawn at random");
    private static final Setting<Backend> BACKEND =
            ChoiceSettings.ofEnum("backend", "what computes matrix products", Backend.class);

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

    private <T> NeuralForecaster with(Setting<T> setting, T value) {
        return new NeuralForecaster(body, settings.withValue(setting, value), horizon);
    }

    /** Sets the steps that it looks back, from 1 to 365. Of several, validation picks one; the default is 2, 6, 10 and 14. */
    public NeuralForecaster withWindow(int... steps) {
        return with(WINDOW, Arrays.stream(steps).sorted().boxed().toList());
    }

    /** Sets the steps that are predicted at once, up to 1,000. The default, 0, follows the horizon. */
    public NeuralForecaster withSteps(int count) {
        return with(STEPS, count);
    }

    /** Sets the hidden units or filters, from 1 to 1,024. The default is 32. */
    public NeuralForecaster withUnits(int count) {
        return with(UNITS, count);
    }

    /** Sets the scaling. The default is {@link Scaling#LOG_CHANGE}. */
    public NeuralForecaster withScaling(Scaling scaling) {
        return with(SCALING, scaling);
    }

    /** Sets the most passes through the windows, from 1 to a million. The default is 200. */
    public NeuralForecaster withEpochs(int epochs) {
        return with(EPOCHS, epochs);
    }

    /** Stops after so many epochs without a better validation loss, up to a million; 0 never does. The default is 20. */
    public NeuralForecaster withPatience(int epochs) {
        return with(PATIENCE, epochs);
    }

    /** Sets {@code batch}, the windows in each training step, from 1 to a million. The default is 64. */
    public NeuralForecaster withBatchSize(int windows) {
        return with(BATCH, windows);
    }

    /** Sets {@code rate}, the highest learning rate, from 1e-9 to 1e6. The default is 0.003. */
    public NeuralForecaster withLearningRate(double rate) {
        return with(RATE, rate);
    }

    /** Sets the share of channels that are dropped in training, from 0 to 0.9. The default is 0.05. */
    public NeuralForecaster withDropout(double share) {
        return with(DROPOUT, share);
    }

    /** Sets the share of each series that is held back, from 0.01 to 0.5. The default is 0.2. */
    public NeuralForecaster withValidation(double share) {
        return with(VALIDATION, share);
    }

    /** Sets {@code retrain}: whether it trains again with the held-back values included, as it does by default. */
    public NeuralForecaster withRetraining(boolean retrain) {
        return with(RETRAIN, retrain);
    }

    /** Sets the most windows to train on, drawn at random, from 1 to 10 million. The default is 4,000. */
    public NeuralForecaster withSamples(int windows) {
        return with(SAMPLES, windows);
    }

    /** Sets what computes the matrix products in training. The default is {@link Backend#AUTO}. */
    public NeuralForecaster withBackend(Backend backend) {
        return with(BACKEND, backend);
    }

    @Override
    public NeuralForecaster forHorizon(int steps) {
        Forecast.requireHorizon(steps);
        return new NeuralForecaster(body, settings, steps);
    }

    @Override
    public Model fit(Panel panel, Execution execution) {
        return fit(PreparedPanel.of(Provenance.of(this, panel), panel), execution);
    }

    @Override
    public Model fitNested(Panel prepared, Execution execution) {
        return fit(PreparedPanel.ofNested(Provenance.of(this, prepared), prepared), execution);
    }

    private Model fit(PreparedPanel data, Execution execution) {
        PreparedPanel prepared = data.requiring(fewestValues());
        int longest = prepared.locations().stream()
                .mapToInt(location -> location.target().size())
                .max()
                .orElseThrow();
        // A step that few windows reach cannot be learnt directly, and is reached by feeding forecasts back.
        int steps = settings.get(STEPS) > 0
                ? settings.get(STEPS)
                : Math.min(
                        Math.min(28, longest / 4),
                        horizon > 0
                                ? horizon
                                : prepared.locations()
                                        .get(0)
                                        .target()
                                        .frequency()
                                        .defaultHorizon());
        List<Integer> windows = settings.get(WINDOW);
        List<Architecture> candidates = windows.stream()
                .filter(window -> window <= longest / 3 || window.equals(windows.get(0)))
                .map(window -> new Architecture(body, window, settings.get(UNITS), steps))
                .toList();
        return new WindowSearch(options(), prepared).run(candidates, execution);
    }

    private WindowSearch.Options options() {
        TrainingLoop training = new TrainingLoop(
                new TrainingLoop.Passes(settings.get(EPOCHS), settings.get(BATCH), settings.get(PATIENCE)),
                new TrainingLoop.StepRule(settings.get(RATE), true, WEIGHT_DECAY, GRADIENT_CLIP),
                new BatchRunner.Machinery(settings.get(BACKEND).kernels(), Precision.SINGLE, 1, Execution.serial()),
                settings.get(Setting.SEED));
        return new WindowSearch.Options(
                settings.get(SCALING) == Scaling.LOG_CHANGE,
                settings.get(VALIDATION),
                settings.get(RETRAIN),
                settings.get(SAMPLES),
                settings.get(DROPOUT),
                training);
    }

    private int fewestValues() {
        return settings.get(WINDOW).get(0) + SPARE_VALUES;
    }
}
