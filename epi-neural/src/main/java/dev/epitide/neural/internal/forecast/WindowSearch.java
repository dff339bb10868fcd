package dev.epitide.neural.internal.forecast;

import dev.epitide.core.Estimate;
import dev.epitide.core.Execution;
import dev.epitide.core.InputException;
import dev.epitide.core.Model;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.PreparedPanel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.numbers.SeededRandom;
import dev.epitide.neural.internal.tape.GradientTape;
import dev.epitide.neural.internal.tape.LossOperations;
import dev.epitide.neural.internal.training.TrainingLoop;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Trains a network for each candidate window, and keeps the one that does best on the held-back ends of the series. */
public final class WindowSearch {
    /**
     * How networks are trained and judged.
     *
     * @param relative whether windows are logarithms less their last value, and not min-max scaled values
     * @param validation the share of each series that is held back
     * @param retrain whether the best network is trained again with that share included
     * @param samples the most windows to train on
     */
    public record Options(
            boolean relative, double validation, boolean retrain, int samples, double dropout, TrainingLoop training) {}

    /** One training or validation window. Its targets are masked from {@code end} on. */
    private record Sample(SeriesWindows windows, int origin, int end) {}

    private record Trained(Architecture architecture, WindowNetwork network, TrainingLoop.Outcome result) {}

    private static final int MOST_ERRORS = 60;
    private static final double POOLED_WEIGHT = 5;

    private final Options options;
    private final PreparedPanel prepared;
    private final List<SeriesWindows> own;
    private final List<SeriesWindows> related;

    public WindowSearch(Options options, PreparedPanel prepared) {
        this.options = options;
        this.prepared = prepared;

        own = prepared.locations().stream()
                .map(location -> SeriesWindows.of(location.target(), options.relative(), split(location.target())))
                .toList();
        related = prepared.related().stream()
                .map(series -> SeriesWindows.of(series, options.relative(), series.size()))
                .toList();
    }

    /** Returns the index of the first value that is held back. */
    private int split(TimeSeries series) {
        return series.size() - Math.max(2, (int) (series.size() * options.validation()));
    }

    public Model run(List<Architecture> candidates, Execution execution) {
        List<Sample> validation = capped(
                own.stream()
                        .flatMap(windows -> samples(windows, split(windows.series), windows.series.size()))
                        .toList(),
                4);
        Trained best = execution
                .map(
                        "Training",
                        candidates.size(),
                        i -> train(
                                candidates.get(i),
                                this::split,
                                validation,
                                options.training().passes().epochs()))
                .stream()
                .min(Comparator.comparingDouble(trained -> trained.result().validationLoss()))
                .orElseThrow();
        TrainingLoop.Outcome result = best.result();
        WindowNetwork network = options.retrain()
                ? train(best.architecture(), TimeSeries::size, List.of(), result.epochs())
                        .network()
                : best.network();
        Map<String, NeuralModel.Place> places = places(best, execution);
        return new NeuralModel(
                prepared.withPastForecasts(places.entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey,
                                place -> place.getValue().bands().trials()))),
                best.architecture(),
                network,
                places,
                List.of(
                        Estimate.of("", "window", best.architecture().window()),
                        Estimate.of("", "epochs", result.epochs()),
                        Estimate.of("", "training loss", result.trainingLoss()),
                        Estimate.of("", "validation loss", result.validationLoss())));
    }

    private static Stream<Sample> samples(SeriesWindows windows, int first, int end) {
        return IntStream.range(first, end)
                .filter(origin -> !Double.isNaN(windows.series.value(origin)))
                .mapToObj(origin -> new Sample(windows, origin, end));
    }

    private List<Sample> capped(List<Sample> samples, int divisor) {
        int most = Math.max(1, options.samples() / divisor);
        return samples.size() <= most
                ? samples
                : Arrays.stream(new SeededRandom(options.training().seed()).permutation(samples.size()))
                        .limit(most)
                        .mapToObj(samples::get)
                        .toList();
    }

    private Trained train(
            Architecture architecture, ToIntFunction<TimeSeries> end, List<Sample> validation, int epochs) {
        int window = architecture.window();
        List<Sample> training = capped(
                Stream.concat(
                                own.stream()
                                        .flatMap(windows -> samples(windows, window, end.applyAsInt(windows.series))),
                                related.stream().flatMap(windows -> samples(windows, window, windows.series.size())))
                        .toList(),
                1);
        if (training.isEmpty()) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    "No series has a value after a whole window of " + window
                            + " steps, outside the part held back. Give longer series, or use ",
                    Action.SETTING.as("withWindow(...)", "window", "STEPS"),
                    " for a shorter one.");
        }
        List<Sample> all = Stream.concat(training.stream(), validation.stream()).toList();
        double[][] inputs = all.stream()
                .map(sample -> sample.windows().input(sample.origin(), window))
                .toArray(double[][]::new);
        double[][] targets = all.stream()
                .map(sample -> sample.windows().targets(sample.origin(), architecture.steps(), sample.end()))
                .toArray(double[][]::new);

        WindowNetwork network = new WindowNetwork(
                architecture, options.dropout(), options.training().seed());
        TrainingLoop.Outcome result = options.training()
                .withEpochs(epochs)
                .run(
                        network.weights(),
                        training.size(),
                        validation.size(),
                        (tape, chosen) -> LossOperations.squared(
                                network.apply(tape.constant(inputs, chosen)), GradientTape.select(targets, chosen)));
        return new Trained(architecture, network, result);
    }

    /** Each location's errors set its intervals, drawn toward those of all locations while it has few. */
    private Map<String, NeuralModel.Place> places(Trained trained, Execution execution) {
        List<ErrorBands> bands = execution
                .quiet()
                .map("Validating", own.size(), i -> ErrorBands.of(own.get(i).series, trials(trained, own.get(i))));
        ErrorBands pooled = ErrorBands.of(IntStream.range(0, own.size())
                .boxed()
                .flatMap(i -> ErrorBands.errors(
                        own.get(i).series, bands.get(i).trials(), bands.get(i).unit())
                        .stream())
                .toList());
        Map<String, NeuralModel.Place> places = new LinkedHashMap<>();
        for (int i = 0; i < own.size(); i++) {
            ErrorBands local = bands.get(i);
            double share = local.trials().size() / (local.trials().size() + POOLED_WEIGHT);
            places.put(
                    prepared.locations().get(i).name(),
                    new NeuralModel.Place(
                            own.get(i),
                            new ErrorBands(
                                    share * local.spread() + (1 - share) * pooled.spread(),
                                    share * local.growth() + (1 - share) * pooled.growth(),
                                    local.unit(),
                                    local.trials())));
        }
        return places;
    }

    private List<TimeSeries> trials(Trained trained, SeriesWindows windows) {
        TimeSeries series = windows.series;
        int[] origins = IntStream.range(Math.max(split(series), series.size() - MOST_ERRORS), series.size())
                .toArray();
        double[][] outputs = trained.network()
                .predict(Arrays.stream(origins)
                        .mapToObj(origin ->
                                windows.input(origin, trained.architecture().window()))
                        .toArray(double[][]::new));
        return IntStream.range(0, origins.length)
                .mapToObj(i -> TimeSeries.of(
                        series.date(origins[i]),
                        series.frequency(),
                        series.measure(),
                        windows.values(origins[i], outputs[i])))
                .toList();
    }
}
