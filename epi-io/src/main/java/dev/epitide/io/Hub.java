package dev.epitide.io;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.config.Selection;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.observed.DataOptions;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.hub.scoring.HubScorer;
import dev.epitide.io.internal.hub.submission.RoundForecast;
import dev.epitide.io.internal.hub.validation.FileCheck;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * A forecast hub in the hubverse's layout: a folder with {@code hub-config/tasks.json}, target data and the teams' files. Immutable: each
 * option returns a new hub. The configuration is read once, and the data whenever it is needed.
 *
 * <pre>{@code
 * Hub hub = Hub.open(folder);
 * Path file = hub.forecast("2025-01-18", Auto.defaults()).write(folder, "team-model");
 * List<Hub.Fault> faults = hub.validate(file);
 * HubScores scores = hub.score();
 * }</pre>
 *
 * @since 0.2.0
 */
public final class Hub {
    /**
     * A rule that a file breaks.
     *
     * @param row its line in the file, the headings being line 1 in Parquet too; 0 for the file as a whole
     * @param rule path, round, metadata, deadline, format, columns, task, repeated, required, value, order, probabilities, samples, end date or population
     * @param message what is wrong, and what the hub takes
     */
    public record Fault(int row, String rule, String message) {}

    private final HubConfig config;
    private final DataOptions options;
    private final Selection selection;
    private final UnaryOperator<Panel> change;
    private final Consumer<Notice> warnings;

    private Hub(
            HubConfig config,
            DataOptions options,
            Selection selection,
            UnaryOperator<Panel> change,
            Consumer<Notice> warnings) {
        this.config = config;
        this.options = options;
        this.selection = selection;
        this.change = change;
        this.warnings = warnings;
    }

    /**
     * Reads a hub's configuration.
     *
     * @throws InputException if the folder has none, or it is not valid
     */
    public static Hub open(Path folder) {
        return new Hub(
                new HubConfig(folder),
                DataOptions.NONE,
                Selection.ALL,
                panel -> panel,
                notice -> LoggerFactory.getLogger(Hub.class).warn("{}", notice));
    }

    /** Returns whether a path is the top folder of a hub. */
    public static boolean isHub(Path folder) {
        return HubConfig.isHub(folder);
    }

    /** Returns the task columns of all its rounds. */
    public List<String> columns() {
        return config.columns();
    }

    /**
     * Returns the round that takes files today, in the hub's time zone. Of several, it is the latest.
     *
     * @throws InputException if none does
     */
    public String currentRound() {
        LocalDate today = config.today();
        return config.rounds().stream()
                .filter(round -> round.closes().isPresent() && round.takes(today))
                .reduce((earlier, later) -> later)
                .orElseThrow(() -> new InputException("No round is open today, " + today
                        + ". Fetch the hub's latest files, or name a round. " + config.roundsNear(today)))
                .id();
    }

    private Hub with(DataOptions other) {
        return new Hub(config, other, selection, change, warnings);
    }

    /** Names a table of target data, which comes before the hub's own. It needs a column of targets, unless only one series is wanted.
     * A folder is read as one table, and a date in a file's name as the day on which that version came out.
     */
    public Hub targetData(Path file) {
        return with(options.and(new DataOptions.Named("", file)));
    }

    /**
     * Names the table of one target's data.
     *
     * @throws InputException if the hub has no such target
     */
    public Hub targetData(String target, Path file) {
        List<String> series = Target.seriesAmong(config.targets());
        if (!series.contains(target)) {
            throw InputException.unknown("series", target, series);
        }
        return with(options.and(new DataOptions.Named(target, file)));
    }

    /**
     * Adds a lead for every target, beside the hub's other targets; see {@link Panel#withCovariate}. If it has versions, it is taken as it
     * stood for the round.
     *
     * @since 0.3.0
     */
    public Hub covariate(String name, Panel lead) {
        return with(options.withLead(name, lead));
    }

    /** Names a JSON file with what {@code tasks.json} does not state: the thresholds of classes, and the season of a peak. */
    public Hub thresholds(Path file) {
        return with(options.withThresholds(file));
    }

    /** Takes populations from a table of {@code location,population}, in the place of the hub's {@code locations.csv}. */
    public Hub locations(Path file) {
        return with(options.withLocations(file));
    }

    /** Forecasts from the data as it stood on a day, as when a deadline was put off. The default is the round's own deadline. */
    public Hub asOf(LocalDate day) {
        return with(options.withAsOf(day));
    }

    /**
     * Forecasts, combines and scores only the rows with one of some values in a task column or in {@code output_type}. Further values for
     * the same column keep more rows, and those for another column fewer. A model still learns from all the hub's series.
     *
     * @throws InputException if the hub has no such column or value
     */
    public Hub where(String column, String value, String... others) {
        return new Hub(
                config,
                options,
                selection.and(
                        config,
                        column,
                        Stream.concat(Stream.of(value), Stream.of(others)).toList()),
                change,
                warnings);
    }

    /** Changes each target's data before a model is fitted to it, such as by {@link Panel#withRelated} or {@link Panel#asReported}. */
    public Hub preparing(UnaryOperator<Panel> data) {
        return new Hub(config, options, selection, panel -> data.apply(change.apply(panel)), warnings);
    }

    /** Sends warnings to a listener. By default they are logged through SLF4J. */
    public Hub onWarning(Consumer<String> listener) {
        return onNotice(notice -> listener.accept(notice.message()));
    }

    /** Does the same as {@link #onWarning}, in its place, with each warning's kind and remedies. */
    public Hub onNotice(Consumer<Notice> listener) {
        return new Hub(config, options, selection, change, listener);
    }

    /** Each warning is given once, however many tasks it holds for. */
    HubFolder folder() {
        Set<Notice> given = new HashSet<>();
        return new HubFolder(config, options, selection, warning -> {
            if (given.add(warning)) {
                warnings.accept(warning);
            }
        });
    }

    /** Forecasts on the calling thread; see {@link #forecast(String, Forecaster, Execution)}. */
    public Submission forecast(String round, Forecaster forecaster) {
        return forecast(round, forecaster, Execution.serial());
    }

    /**
     * Fits a model to each target's data as it stood for a round, with the other targets as its leads, and fills every task and output type that it can. What it cannot is
     * named in warnings, and in {@link Submission#leftOut()}.
     *
     * @throws InputException if there is no such round, or what can be filled is not a valid file
     */
    public Submission forecast(String round, Forecaster forecaster, Execution execution) {
        HubFolder folder = folder();
        return new Submission(
                folder,
                RoundForecast.of(folder, config.round(round), forecaster, change, execution),
                "The model " + forecaster.name() + " of Epitide.");
    }

    /**
     * Checks a file against all the hub's rules, and returns every fault in the order of the rows. A round that is not open today is
     * only a warning.
     *
     * @throws InputException if there is no such file, or it is an Arrow file with no fault in its name and place
     */
    public List<Fault> validate(Path file) {
        return validate(file, Optional.empty());
    }

    /** Also holds the file to the round's window, given the day on which it arrives. */
    public List<Fault> validate(Path file, LocalDate arrival) {
        return validate(file, Optional.of(arrival));
    }

    private List<Fault> validate(Path file, Optional<LocalDate> arrival) {
        return FileCheck.of(folder(), file, arrival).stream()
                .map(problem -> new Fault(problem.row(), problem.rule(), problem.message()))
                .toList();
    }

    /** Scores on the calling thread; see {@link #score(List, Execution)}. */
    public HubScores score(Path... others) {
        return score(List.of(others), Execution.serial());
    }

    /**
     * Scores every model in the hub's folder against its target data. What cannot be scored is named in warnings.
     *
     * @param others files or folders to score beside the hub's, such as forecasts that were never sent
     * @throws InputException if nothing can be scored
     */
    public HubScores score(List<Path> others, Execution execution) {
        return new HubScores(HubScorer.score(folder(), others, execution), config, "");
    }
}
