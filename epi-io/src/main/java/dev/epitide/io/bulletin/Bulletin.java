package dev.epitide.io.bulletin;

import dev.epitide.core.Execution;
import dev.epitide.core.Forecast;
import dev.epitide.core.Forecaster;
import dev.epitide.core.Forecasters;
import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.LengthOfStay;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.surveillance.AlertDetector;
import dev.epitide.surveillance.MovingEpidemicMethod;
import dev.epitide.surveillance.TrendEstimator;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A bulletin that is published again for each release of the data. Each has the nowcast, alerts, season, trend and forecast of every series, what has
 * changed since the one before, and the track record of those before. Immutable.
 *
 * <pre>{@code
 * Panel admissions = Table.read(Path.of("releases")).key("disease").total("location").toPanel();
 * Bulletin.Result result = Bulletin.titled("Respiratory admissions").publish(admissions, Path.of("bulletins"));
 * }</pre>
 *
 * @since 0.3.0
 */
public final class Bulletin {
    /** What became of a run. Immutable. */
    public static final class Result {
        private final Publication run;

        private Result(Publication run) {
            this.run = run;
        }

        /** Returns the HTML file, which has the tables beside it. There is none if a notice {@linkplain Bulletin#failingOn failed the run}. */
        public Optional<Path> page() {
            return run.page();
        }

        /** Returns whether a folder was added. None is if the same bulletin is there already. */
        public boolean wasWritten() {
            return run.written();
        }

        /** Returns whether a bulletin of this date or an earlier one had reached the data's last date, or that is {@linkplain Bulletin#staleBefore too old}. */
        public boolean isStale() {
            return run.stale();
        }

        /** Returns the sentences that the page opens with. */
        public List<String> sentences() {
            return run.sentences();
        }

        /** Returns all the warnings, with their remedies. */
        public List<Notice> notices() {
            return run.notices();
        }
    }

    private final List<Consumer<BulletinOptions>> choices;

    private Bulletin(List<Consumer<BulletinOptions>> choices) {
        this.choices = choices;
    }

    /** Returns a bulletin with the model {@code auto}, the standard alerts and seasons, and no capacities. */
    public static Bulletin titled(String title) {
        return new Bulletin(List.of(options -> options.title = title));
    }

    private Bulletin with(Consumer<BulletinOptions> choice) {
        return new Bulletin(Stream.concat(choices.stream(), Stream.of(choice)).toList());
    }

    /** Says what the values count, such as "admissions". By default that is the name of the data's target. */
    public Bulletin withUnit(String unit) {
        return with(options -> options.unit = Optional.of(unit));
    }

    /** Chooses the model. To split next week's changes, {@link Forecasters} must be able to restore it. */
    public Bulletin withForecaster(Forecaster forecaster) {
        return with(options -> options.forecaster = () -> forecaster);
    }

    /** Sets the steps ahead. The default is {@link Frequency#defaultHorizon()}. */
    public Bulletin withHorizon(int steps) {
        Forecast.requireHorizon(steps);
        return with(options -> options.horizon = Optional.of(steps));
    }

    /** Gives series their capacities, by label. With {@link #withStay} they are those of their beds. */
    public Bulletin withCapacities(Map<String, Double> byLabel) {
        Map<String, Double> copy = Map.copyOf(byLabel);
        return with(options -> options.capacities = copy);
    }

    /** Takes the values for admissions, and adds a forecast of the beds that they fill. */
    public Bulletin withStay(LengthOfStay stay) {
        return with(options -> options.stay = Optional.of(stay));
    }

    /** Chooses how alerts are raised. */
    public Bulletin withAlerts(AlertDetector detector) {
        return with(options -> options.alerts = detector);
    }

    /** Chooses how the seasons' thresholds are found. */
    public Bulletin withSeasons(MovingEpidemicMethod method) {
        return with(options -> options.seasons = method);
    }

    /** Chooses how trends are estimated. The default assumes a generation interval of 5 days with deviation 3, and says so. */
    public Bulletin withTrend(TrendEstimator estimator) {
        return with(options -> options.trend = Optional.of(estimator));
    }

    /** Adds notices, such as those from reading the table. */
    public Bulletin withNotices(List<Notice> notices) {
        List<Notice> copy = List.copyOf(notices);
        return with(options -> options.notices = copy);
    }

    /** Has a notice of any of some kinds fail the run, so that nothing is written. */
    public Bulletin failingOn(Set<Notice.Kind> kinds) {
        Set<Notice.Kind> copy = Set.copyOf(kinds);
        return with(options -> options.fatal = copy);
    }

    /** Counts data that ends before a date as stale. */
    public Bulletin staleBefore(LocalDate date) {
        return with(options -> options.staleBefore = date);
    }

    /** Publishes on the calling thread; see {@link #publish(Panel, Path, Execution)}. */
    public Result publish(Panel data, Path folder) {
        return publish(data, folder, Execution.serial());
    }

    /**
     * Adds a folder, whole or not at all, to one that holds the earlier bulletins. It is named for the date of the newest version of the data or,
     * without versions, for its last date. No folder is ever changed: a bulletin that differs from one of the same date gets a number too, as in
     * {@code 2025-02-07-2}. The same data, settings and earlier bulletins give the same bytes.
     *
     * @throws InputException if no series can be forecast, or the folder may not be written
     */
    public Result publish(Panel data, Path folder, Execution execution) {
        BulletinOptions options = new BulletinOptions();
        choices.forEach(choice -> choice.accept(options));
        return new Result(Publication.of(data, options, folder, execution));
    }
}
