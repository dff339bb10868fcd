package dev.epitide.io;

import dev.epitide.core.Holidays;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.TimeSeries;
import dev.epitide.io.internal.layout.DelayFile;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.layout.KeyedNumbers;
import dev.epitide.io.internal.layout.LocationTable;
import dev.epitide.io.internal.option.NegativePolicy;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.option.WeekSystem;
import dev.epitide.io.internal.source.QueryRows;
import dev.epitide.io.internal.source.TableSource;
import dev.epitide.io.internal.table.PanelReader;
import dev.epitide.surveillance.DelayDistribution;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads surveillance data from CSV, TSV, JSON, xlsx or, with {@code epi-parquet}, Parquet, also in a zip or gzip, or from a query or rows in memory. Immutable: each option returns a new table, and no file is read
 * before {@link #toPanel()}.
 *
 * <pre>{@code
 * Panel admissions = Table.read(path).value("admissions").weekly().toPanel();
 * }</pre>
 *
 * <p>The encoding, separator, headings, layout, date format and decimal mark are found from the file. Where two readings
 * are possible it throws an {@link InputException} that lists all the choices, and whose last line has calls that read the table. Options have the names of the command
 * line's: {@code --date-order} is {@link #dateOrder}.
 *
 * @since 0.1.0
 */
public final class Table {
    /** Which comes first in a date such as 01/02/2024. */
    public enum DateOrder {
        /** 1 February. */
        DAY_FIRST,
        /** 2 January. */
        MONTH_FIRST
    }

    /** How weeks are numbered. A week is dated by its last day. */
    public enum Weeks {
        /** Monday to Sunday. */
        ISO,
        /** Sunday to Saturday, as the US CDC counts them. */
        MMWR
    }

    /** What a date with no row stands for. */
    public enum Absent {
        /** An unknown value, or a day on which no report came. */
        MISSING,
        /** A count of zero, at every location from the table's first date to its last. */
        ZERO
    }

    /** What happens to negative counts and falling totals. Each policy warns with their number. */
    public enum Negatives {
        /** They stay as published, so that sums match the source. Models set a negative count aside as a withdrawal. */
        KEEP,
        /** The count becomes zero. */
        ZERO,
        /** The value becomes missing. */
        MISSING,
        /** The count becomes zero and is taken out of the latest counts before it, which keeps the total. */
        BACKFILL,
        /** The table is refused. */
        REFUSE
    }

    private final TableSource source;
    private final TableOptions options;

    Table(TableSource source, TableOptions options) {
        this.source = source;
        this.options = options;
    }

    /** Starts reading a file, or the tables under a folder as {@link #read(List)} does. */
    public static Table read(Path file) {
        return read(List.of(file));
    }

    /**
     * Starts reading files and folders as one table. Files with a date in their names are the versions of those dates, and others are parts.
     * Columns are matched by their headings.
     *
     * @throws InputException if there are none
     * @since 0.3.0
     */
    public static Table read(List<Path> files) {
        return new Table(TableSource.of(List.copyOf(files)), new TableOptions());
    }

    /** Starts reading a stream, with a name for messages. {@link #toPanel()} uses it up, and leaves it open. */
    public static Table read(InputStream stream, String name) {
        return new Table(TableSource.of(name, stream), new TableOptions());
    }

    /**
     * Takes the remaining rows of a query, whose columns are found by their labels as a file's are. They are copied now, so the result may
     * be closed afterwards. {@code NULL} is a missing value. Messages count the rows from 1.
     *
     * @throws InputException if there are none
     */
    public static Table read(ResultSet rows) throws SQLException {
        return new Table(QueryRows.read(rows), new TableOptions());
    }

    /**
     * Starts a table of rows from memory, given the names of its columns of numbers. Further ones are for {@link #covariate} or {@link #series},
     * or hold the {@code population}.
     *
     * @throws InputException if a name is empty, is given twice, or is location, date or as_of
     */
    public static TableBuilder builder(String series, String... others) {
        return new TableBuilder(
                Stream.concat(Stream.of(series), Stream.of(others)).toList());
    }

    /** Reads a table of {@code day,probability}, such as a generation interval, into an array by day from 0. */
    public static double[] readProbabilities(Path file) {
        return FixedColumnTable.probabilities(file);
    }

    /**
     * Reads the chosen fit from a table that {@link ResultTable#delays} wrote, or a table of {@code day,probability}. Of several locations, it takes {@code all}.
     *
     * @since 0.3.0
     */
    public static DelayDistribution readDelay(Path file) {
        return DelayFile.read(file);
    }

    /** Reads a table of {@code location,capacity}. A location whose cell is empty is left out. Lookups ignore case and spacing. */
    public static Map<String, Double> readCapacities(Path file) {
        return Collections.unmodifiableMap(
                KeyedNumbers.read(file, "capacity", 0, warning -> {}).byLocation());
    }

    /**
     * Returns the capacities of some series, by label, from a table that may have columns for their keys too, such as {@code age} or
     * {@code target}. An empty key stands for any. Of the rows that match a series, the one that names most keys counts. A location may
     * be given by its {@linkplain SeriesKey#locationName() name}.
     *
     * @since 0.3.0
     */
    public static Map<String, Double> readCapacities(Path file, List<SeriesKey> keys) {
        return Collections.unmodifiableMap(
                KeyedNumbers.read(file, "capacity", 0, warning -> {}).of(keys));
    }

    private Table with(Consumer<TableOptions> change) {
        return new Table(source, options.with(change));
    }

    /** Names the worksheet, or the file in a zip. The default is the first visible worksheet, or the only table. */
    public Table sheet(String name) {
        return with(o -> o.sheet = name);
    }

    /** States the text's encoding. */
    public Table encoding(Charset charset) {
        return with(o -> o.encoding = charset);
    }

    /** Names the column of dates. */
    public Table date(String column) {
        return with(o -> o.date = column);
    }

    /** Names the column of locations. Several are joined with " / ". */
    public Table location(String... columns) {
        return with(o -> o.location = List.of(columns));
    }

    /** Names the column of values. */
    public Table value(String column) {
        return values(List.of(column));
    }

    /**
     * Names one or more columns of values. Several are forecast together; see {@link Panel#withTargets}.
     *
     * @since 0.3.0
     */
    public Table values(List<String> columns) {
        List<String> named = columns.stream().distinct().toList();
        return with(o -> {
            o.value = named.isEmpty() ? null : named.get(0);
            o.values = named.size() > 1 ? named : List.of();
        });
    }

    /**
     * Names further columns that tell series apart, such as disease and age. Each is a dimension of the {@link dev.epitide.core.SeriesKey}s,
     * and a column of every result.
     *
     * @since 0.3.0
     */
    public Table key(String... columns) {
        return with(o -> o.keys = List.of(columns));
    }

    /**
     * Adds the totals over a key, or over {@code "location"}; see {@link Panel#withTotal(String)}. A total that the table has is also
     * known by its label, such as "Total", "00+" or a country's name among its regions. Bands of age that overlap are refused.
     *
     * @since 0.3.0
     */
    public Table total(String key) {
        return total(key, "");
    }

    /**
     * Does the same, given the label under which the table has that total.
     *
     * @since 0.3.0
     */
    public Table total(String key, String label) {
        return with(o -> {
            Map<String, String> more = new LinkedHashMap<>(o.totalsOver);
            more.put(key, label);
            o.totalsOver = more;
        });
    }

    /**
     * Names the column of new events that the values follow from, such as cases before deaths; see {@link dev.epitide.core.Location#following}.
     * With {@link #cumulative()} it is a running total too.
     *
     * @since 0.3.0
     */
    public Table follows(String column) {
        return with(o -> o.follows = column);
    }

    /**
     * Names columns whose future is in the table, in rows with no value; see {@link dev.epitide.core.Location#withKnown}. {@link #until} does not cut them.
     *
     * @since 0.3.0
     */
    public Table known(String... columns) {
        return with(o -> o.known = List.of(columns));
    }

    /**
     * States the holidays of every location; see {@link Panel#withHolidays}.
     *
     * @since 0.3.0
     */
    public Table holidays(Holidays days) {
        return with(o -> o.holidays = Map.of("", days));
    }

    /**
     * Takes the holidays from a table with the column {@code date}, and optionally {@code name} and {@code location}. A row with no location holds for all.
     *
     * @since 0.3.0
     */
    public Table holidays(Path file) {
        return with(o -> o.holidays = FixedColumnTable.holidays(file, options.warnings));
    }

    /** Names columns that may lead the values, such as virus in wastewater; see {@link dev.epitide.core.Location#withCovariate}. */
    public Table covariate(String... columns) {
        return with(o -> o.covariates = List.of(columns));
    }

    /** Takes a hierarchy from a table with the columns {@code location} and {@code parent}; see {@link Panel#withHierarchy}. */
    public Table hierarchy(Path file) {
        return with(o -> o.parents = FixedColumnTable.parents(file, options.warnings));
    }

    /** Counts rows, in a table with one row for each case. With {@link #value} or {@link #column}, a row stands for as many cases as that column says. */
    public Table count() {
        return with(o -> o.countRows = true);
    }

    /**
     * Names the column of the dates on which cases were reported, or of their delays. Each row adds to those reported before it, and the panel
     * has a version for each date.
     */
    public Table reported(String column) {
        return with(o -> o.reported = column);
    }

    /**
     * Names the column of the dates on which values were published. Each replaces those published before it. The headings as_of, issue, version
     * and vintage need no naming.
     *
     * @since 0.3.0
     */
    public Table versions(String column) {
        return with(o -> o.versions = column);
    }

    /**
     * States that the rows are for {@link Model#update}. Their dates may then lie far apart, and take the model's calendar if they show none. Unless
     * they reach back to the model's first date, a date that the model has is not made zero for want of a row.
     *
     * @since 0.3.0
     */
    public Table forUpdateOf(Model model) {
        return with(o -> o.updated = model.provenance());
    }

    /** States what a date with no row stands for; the default is {@link Absent#MISSING}. */
    public Table absent(Absent meaning) {
        return with(o -> o.absentIsZero = meaning == Absent.ZERO);
    }

    /** Turns the repairs off; see {@link Panel#asReported()}. */
    public Table asReported() {
        return with(o -> o.asReported = true);
    }

    /** States that the values are percentages, as a % in the cells or the heading does; see {@link Panel#asPercent()}. */
    public Table percent() {
        return with(o -> o.percent = true);
    }

    /** States a limit that the values cannot pass; see {@link Panel#withMaximum}. */
    public Table max(double most) {
        return with(o -> o.maximum = most);
    }

    /**
     * Reads the running totals confirmed, recovered and deaths, the level suspected, and levels named like compartments,
     * if the table has them. The target is then the active cases.
     */
    public Table severalSeries() {
        return with(o -> o.severalSeries = true);
    }

    /**
     * Reads several series, and names one with what it holds. It is in the column of that name, unless {@link #column} says otherwise.
     * Only the series named so are read, beside that of {@link #value} or {@link #target}. Without those, the first is the target.
     */
    public Table series(String name, Measure measure) {
        return with(o -> {
            Map<String, Measure> more = new LinkedHashMap<>(o.series);
            more.put(name, measure);
            o.series = more;
        });
    }

    /** Reads several series, and names the column that has a role such as "confirmed". */
    public Table column(String role, String column) {
        return with(o -> o.assign(role, column));
    }

    /** Reads several series, and names the one to forecast. */
    public Table target(String series) {
        return with(o -> o.target = series);
    }

    /** States the order of day and month. */
    public Table dateOrder(DateOrder order) {
        return with(o -> o.dayFirst = order == null ? null : order == DateOrder.DAY_FIRST);
    }

    /** States how weeks are numbered, and on which day those of {@link #weekly()} end. */
    public Table weeks(Weeks system) {
        return with(o -> o.weeks = system == null ? null : WeekSystem.valueOf(system.name()));
    }

    /** States the decimal mark, a point or a comma. */
    public Table decimal(char mark) {
        if (mark != '.' && mark != ',') {
            throw new InputException("The decimal mark cannot be \"" + mark + "\". Give a point or a comma.");
        }
        return with(o -> o.decimalMark = mark);
    }

    /** Reads further cells, such as "&lt;5", as missing. Empty cells, NA and the like always are. */
    public Table missing(String... cells) {
        return with(o -> o.missing = Set.copyOf(List.of(cells)));
    }

    /**
     * Keeps the rows that have one of some values in a column, whatever their case and spacing. Further values for the same
     * column keep more rows, and those for another column fewer. A value that no row has is an error.
     */
    public Table where(String column, String value, String... others) {
        return with(o -> o.keep(
                column, Stream.concat(Stream.of(value), Stream.of(others)).toList()));
    }

    /** Keeps some locations. */
    public Table only(String... locations) {
        return with(o -> o.only = List.of(locations));
    }

    /** Keeps the values on and after a date. */
    public Table from(LocalDate date) {
        return with(o -> o.from = date);
    }

    /** Keeps the values on and before a date. */
    public Table until(LocalDate date) {
        return with(o -> o.until = date);
    }

    /** Takes a table with versions as it stood on a date. A list of cases has zeros up to that date. */
    public Table asOf(LocalDate date) {
        return with(o -> o.asOf = date);
    }

    /**
     * Adds up rows that share a location and a date. If one of them is missing, so is the sum. Totals beside their parts and
     * unlike indicators are refused, unless {@link #where} names them.
     */
    public Table sum() {
        return with(o -> o.sum = true);
    }

    /** Turns days into weeks from Sunday to Saturday, or as {@link #weeks} says. */
    public Table weekly() {
        return with(o -> o.weekly = true);
    }

    /** States that the values are running totals, and gives their new counts; see {@link TimeSeries#toIncreases()}. */
    public Table cumulative() {
        return with(o -> o.measure = Measure.RUNNING_TOTAL);
    }

    /** States that the values are running totals, and keeps them so. Models then answer in totals. */
    public Table totals() {
        return cumulative().with(o -> o.totals = true);
    }

    /** States that the values are a level, such as occupied beds, which is not added up over time. */
    public Table level() {
        return with(o -> o.measure = Measure.LEVEL);
    }

    /** Sets the policy for negative counts and falling totals; the default is {@link Negatives#KEEP}. */
    public Table negatives(Negatives policy) {
        return with(o -> o.negatives = NegativePolicy.valueOf(policy.name()));
    }

    /** Gives every location the same population. */
    public Table population(double people) {
        return with(o -> o.population = people);
    }

    /**
     * Takes populations and names from a table with the column {@code location}, with {@code population}, {@code location_name} or both, and with
     * any for the {@link #key keys}.
     */
    public Table locations(Path file) {
        LocationTable places = LocationTable.read(file, options.warnings);
        return with(o -> {
            o.populations = places.populations()
                    .<Function<SeriesKey, Optional<Double>>>map(own -> own::of)
                    .orElse(null);
            o.locationNames = places::nameOf;
        });
    }

    /** Sends warnings to a listener. By default they are logged through SLF4J. */
    public Table onWarning(Consumer<String> listener) {
        return onNotice(notice -> listener.accept(notice.message()));
    }

    /** Does the same as {@link #onWarning}, in its place, with each warning's kind and remedies. */
    public Table onNotice(Consumer<Notice> listener) {
        return with(o -> o.warnings = listener);
    }

    /**
     * Reads the table. Locations are in the order of their names. If it has versions, the result is the
     * newest version, and {@link Panel#versions()} has the others.
     *
     * @throws InputException if it cannot be read, is ambiguous, or is past a limit
     */
    public Panel toPanel() {
        return PanelReader.read(source, options);
    }
}
