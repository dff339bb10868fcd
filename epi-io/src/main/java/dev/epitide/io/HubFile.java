package dev.epitide.io;

import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Prediction;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.file.FileName;
import dev.epitide.io.internal.hub.file.HubReader;
import dev.epitide.io.internal.hub.file.HubWriter;
import dev.epitide.io.internal.hub.file.PredictionRows;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.output.Rows;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.metrics.Round;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Predictions in the hubverse model-output format, which the US CDC's and the ECDC's forecast hubs use. Immutable.
 *
 * <pre>{@code
 * HubFile.of(forecast.predictions()).withTarget("wk inc flu hosp").inWholeNumbers().submit(folder, "team-model");
 * }</pre>
 *
 * @see Hub
 * @since 0.1.0
 */
public final class HubFile {

    private final Map<String, List<Prediction>> byModel;

    private final List<PredictionRows.Samples> samples;
    private final boolean whole;
    private final List<SeriesKey> keys;

    private HubFile(Map<String, List<Prediction>> byModel) {
        this(byModel, List.of(), false, List.of());
    }

    private HubFile(
            Map<String, List<Prediction>> byModel,
            List<PredictionRows.Samples> samples,
            boolean whole,
            List<SeriesKey> keys) {
        this.keys = keys;
        this.samples = samples;
        this.whole = whole;
        this.byModel = new LinkedHashMap<>();
        byModel.forEach((model, predictions) -> this.byModel.put(model, List.copyOf(predictions)));
    }

    /** Returns the file of one model. */
    public static HubFile of(List<Prediction> predictions) {
        return new HubFile(Map.of("model", predictions));
    }

    /** Returns a file of predictions by model. With several models it has the further column {@code model_id}. */
    public static HubFile of(Map<String, List<Prediction>> byModel) {
        return new HubFile(byModel);
    }

    /**
     * Reads the quantile forecasts of a file, or of all CSV files under a folder. A model is named by {@code model_id} or
     * else by its file. Other output types, negative horizons, the levels 0 and 1, invalid quantiles and unreadable files in a
     * folder are left out, with warnings. To score all that a hub holds, use {@link Hub#score}.
     *
     * @throws InputException if there are none
     */
    public static HubFile read(Path fileOrFolder, Consumer<String> warnings) {
        return readWithNotices(fileOrFolder, notice -> warnings.accept(notice.message()));
    }

    /** Does the same as {@link #read}, and gives the warnings as notices. */
    public static HubFile readWithNotices(Path fileOrFolder, Consumer<Notice> notices) {
        return readWithKeys(fileOrFolder, List.of(), notices);
    }

    /**
     * Does the same, and takes some columns for dimensions of the series' keys, in their order. A prediction's location is then the
     * label of its key, as in a panel that was read with those keys.
     *
     * @since 0.3.0
     */
    public static HubFile readWithKeys(Path fileOrFolder, List<String> keyColumns, Consumer<Notice> notices) {
        return new HubFile(HubReader.read(fileOrFolder, keyColumns, notices));
    }

    /** Reads a contest's rounds from a table with the columns {@code reference_date} and {@code as_of}. */
    public static List<Round> readRounds(Path file) {
        List<Round> rounds = new ArrayList<>();
        FixedColumnTable.read(
                file,
                List.of("reference_date", "as_of"),
                warning -> {},
                row -> rounds.add(new Round(row.date("reference_date"), row.date("as_of"))));
        return List.copyOf(rounds);
    }

    /** Adds paths of a forecast of the file's first model; see {@link #withSamples(String, Forecast, int)}. */
    public HubFile withSamples(Forecast forecast, int count) {
        return withSamples(byModel.keySet().stream().findFirst().orElse(""), forecast, count);
    }

    /**
     * Adds so many paths of a model's forecast, as rows of the type {@code sample}. Their ids run from 1, and the rows of one id and
     * reference date are one path over all steps and locations.
     *
     * @throws InputException if the file has no such model, or {@link dev.epitide.core.SeriesForecast#paths(int)} would throw
     */
    public HubFile withSamples(String model, Forecast forecast, int count) {
        if (!byModel.containsKey(model)) {
            throw InputException.unknown("model", model, byModel.keySet());
        }
        // A fault shows here, and not halfway through the writing.
        forecast.at(forecast.locations().get(0)).paths(count);
        return new HubFile(
                byModel,
                Stream.concat(samples.stream(), Stream.of(new PredictionRows.Samples(model, forecast, count)))
                        .toList(),
                whole,
                keys);
    }

    /**
     * Gives the file a column for each dimension of some keys, such as {@link Forecast#keys()}; see {@link ResultTable#withKeys}.
     *
     * @since 0.3.0
     */
    public HubFile withKeys(List<SeriesKey> known) {
        return new HubFile(byModel, samples, whole, List.copyOf(known));
    }

    /** Returns the predictions by model. */
    public Map<String, List<Prediction>> byModel() {
        return Collections.unmodifiableMap(byModel);
    }

    /** Returns the names of the targets. */
    public List<String> targets() {
        return byModel.values().stream()
                .flatMap(List::stream)
                .map(Prediction::target)
                .distinct()
                .toList();
    }

    /** Keeps the predictions of one target. */
    public HubFile only(String target) {
        if (!targets().contains(target)) {
            throw InputException.unknown("target", target, targets());
        }
        return change(
                predictions ->
                        predictions.filter(prediction -> prediction.target().equals(target)),
                samples.stream().filter(own -> own.forecast().target().equals(target)),
                whole);
    }

    /** Gives every prediction the hub's name for the target. */
    public HubFile withTarget(String target) {
        return change(
                predictions -> predictions.map(p -> new Prediction(
                        p.referenceDate(), target, p.location(), p.horizon(), p.date(), p.distribution())),
                samples.stream()
                        .map(own ->
                                new PredictionRows.Samples(own.model(), renamed(own.forecast(), target), own.count())),
                whole);
    }

    private static Forecast renamed(Forecast forecast, String target) {
        Map<String, SeriesForecast> all = new LinkedHashMap<>();
        forecast.locations().forEach(location -> all.put(location, forecast.at(location)));
        return Forecast.of(target, all);
    }

    /** Rounds every value to a whole number, as FluSight requires. */
    public HubFile inWholeNumbers() {
        return change(
                predictions ->
                        predictions.map(p -> p.withDistribution(p.distribution().map(Math::rint))),
                samples.stream(),
                true);
    }

    private HubFile change(
            UnaryOperator<Stream<Prediction>> change, Stream<PredictionRows.Samples> kept, boolean rounded) {
        Map<String, List<Prediction>> changed = new LinkedHashMap<>();
        byModel.forEach((model, predictions) ->
                changed.put(model, change.apply(predictions.stream()).toList()));
        return new HubFile(changed, kept.toList(), rounded, keys);
    }

    /** Returns the rows, for any format. */
    public ResultTable table() {
        return new ResultTable(PredictionRows.of(byModel, samples, whole).withKeys(keys));
    }

    /** Writes the CSV. */
    public void writeTo(Writer out) throws IOException {
        table().writeCsv(out);
    }

    /** Writes the CSV to a file, whole or not at all. */
    public void write(Path file) {
        Outputs.write(file, this::writeTo);
    }

    /**
     * Writes one file {@code YYYY-MM-DD-team-model.csv} for each reference date into a folder, and returns their paths. Where that file
     * exists, its rows of other targets are kept, and those of the same targets replaced. {@link Hub#forecast} follows a hub's own rules.
     *
     * @throws InputException if there are several models, the name is not of the form {@code team-model}, or an existing file has other columns
     */
    public List<Path> submit(Path folder, String teamAndModel) {
        if (!FileName.isModel(teamAndModel) || byModel.size() != 1) {
            throw new InputException("A submission holds one model, and is named like team-model, with one hyphen. "
                    + CellText.quote(teamAndModel) + " with " + Phrases.count(byModel.size(), "model") + " is not.");
        }
        List<Path> files = new ArrayList<>();
        byModel.values().stream()
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(Prediction::referenceDate, TreeMap::new, Collectors.toList()))
                .forEach((date, predictions) -> {
                    Path file = folder.resolve(date + "-" + teamAndModel + ".csv");
                    HubFile round = new HubFile(
                            Map.of("model", predictions),
                            samples.stream()
                                    .filter(own ->
                                            own.forecast().referenceDate().equals(date))
                                    .toList(),
                            whole,
                            keys);
                    Rows rows = round.table().rows;
                    List<List<String>> kept = PredictionRows.ofOtherTargets(
                            file,
                            rows.schema().headings(),
                            Stream.concat(
                                            round.targets().stream(),
                                            keys.stream()
                                                    .flatMap(key -> Stream.ofNullable(
                                                            key.dimensions().get(SeriesKey.TARGET))))
                                    .toList());
                    Outputs.write(file, out -> HubWriter.write(kept, rows, out));
                    files.add(file);
                });
        return List.copyOf(files);
    }
}
