package dev.epitide.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.date_trunc;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.substring;
import static org.apache.spark.sql.functions.trim;
import static org.apache.spark.sql.functions.unix_date;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import dev.epitide.core.InputException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.jspecify.annotations.Nullable;

/** Turns a DataFrame's rows into {@link Place}s, holding one location at a time. */
final class PlaceReader implements Iterator<byte[]> {
    /** What stands for an unknown number in a column of text, as in a file. */
    private static final String MISSING =
            "(?i)^(|na|n/a|n\\.a\\.|#n/a|null|none|missing|unknown|--?|[–—:?x]|\\.{1,3}|\\\\n)$";

    private static final int LOCATION = 0;
    private static final int DAY = 1;
    private static final int PUBLISHED = 2;
    private static final int UNREADABLE = 3;
    private static final int POPULATION = 4;
    private static final int KEYS = 5;
    private static final int FIRST_SERIES = 6;

    private final Iterator<Row> rows;
    private @Nullable Row waiting;

    private PlaceReader(Iterator<Row> rows) {
        this.rows = rows;
        waiting = rows.hasNext() ? rows.next() : null;
    }

    /** Returns the places in the order of a hash of their names, so that every so-manyth of them is a fair sample. */
    static JavaRDD<byte[]> read(Dataset<Row> table, List<String> keys, List<String> series) {
        List<String> absent = Stream.of(List.of("location", "date"), keys, series)
                .flatMap(List::stream)
                .filter(name -> !has(table, name))
                .toList();
        if (!absent.isEmpty()) {
            throw new InputException("The DataFrame has the columns " + List.of(table.columns()) + ", and lacks "
                    + String.join(" and ", absent) + ". Give it location, date and "
                    + Stream.concat(keys.stream(), series.stream()).collect(Collectors.joining(", "))
                    + ", and optionally as_of and population.");
        }
        List<String> dates =
                Stream.of("date", "as_of").filter(name -> has(table, name)).toList();
        List<String> numbers = Stream.concat(Stream.of("population").filter(name -> has(table, name)), series.stream())
                .toList();
        Column unreadable = coalesce(Stream.of(
                        keys.stream()
                                .map(name -> fault(
                                        coalesce(trim(column(name).cast("string")), lit(""))
                                                .equalTo(""),
                                        name,
                                        "no key. Fill it in, or filter those rows out.")),
                        dates.stream()
                                .map(name -> fault(
                                        day(table, name).isNull(),
                                        name,
                                        "no date. Give dates, timestamps, or text like 2024-01-31.")),
                        numbers.stream()
                                .map(name -> fault(
                                        isUnreadable(table, name),
                                        name,
                                        "no number. Give numbers, or null or NA where one is unknown.")))
                .flatMap(faults -> faults)
                .toArray(Column[]::new));
        List<Column> columns = new ArrayList<>(List.of(
                column("location").cast("string").as("location"),
                day(table, "date").as("day"),
                (has(table, "as_of") ? day(table, "as_of") : lit(0)).as("published"),
                unreadable,
                has(table, "population") ? number(table, "population") : lit(Double.NaN),
                array(keys.stream().map(name -> column(name).cast("string")).toArray(Column[]::new))
                        .cast("array<string>")
                        .as("keys")));
        series.forEach(name -> columns.add(number(table, name)));
        return table.select(columns.toArray(Column[]::new))
                // A sort of the whole by all its keys could cut a location in two.
                .repartitionByRange(xxhash64(col("location")), col("location"))
                .sortWithinPartitions(
                        xxhash64(col("location")), col("location"), col("keys"), col("day"), col("published"))
                .javaRDD()
                .mapPartitions(PlaceReader::new);
    }

    static boolean has(Dataset<Row> table, String name) {
        return Arrays.stream(table.columns()).anyMatch(name::equalsIgnoreCase);
    }

    static Column column(String name) {
        return col("`" + name.replace("`", "``") + "`");
    }

    private static DataType type(Dataset<Row> table, String name) {
        return table.select(column(name)).schema().fields()[0].dataType();
    }

    /** A timestamp has the day that Spark shows for it, in the session's time zone. Spark would take a lone 2024 for 1 January. */
    private static Column day(Dataset<Row> table, String name) {
        Column text = trim(column(name).cast("string"));
        return unix_date(
                List.of(DataTypes.DateType, DataTypes.TimestampType, DataTypes.TimestampNTZType)
                                .contains(type(table, name))
                        ? column(name).cast("date")
                        : when(text.rlike("^\\d{4}-"), text.try_cast("date")));
    }

    private static Column number(Dataset<Row> table, String name) {
        Column cell = column(name);
        return (type(table, name) instanceof NumericType ? cell : cell.cast("string")).try_cast("double");
    }

    private static Column isUnreadable(Dataset<Row> table, String name) {
        Column infinite = number(table, name).isin(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
        return type(table, name) instanceof NumericType
                ? infinite
                : infinite.or(number(table, name)
                        .isNull()
                        .and(not(trim(column(name).cast("string")).rlike(MISSING))));
    }

    private static Column fault(Column found, String name, String remedy) {
        return when(
                found,
                concat(
                        lit(" has \""),
                        coalesce(substring(column(name).cast("string"), 1, 60), lit("null")),
                        lit("\" in the column " + name + ", which is " + remedy)));
    }

    /** Returns a warning if the dates are instants, and some are not at midnight, as those from another time zone would not be. */
    static Optional<String> doubtAboutDays(Dataset<Row> table) {
        return type(table, "date").equals(DataTypes.TimestampType)
                        && !table.filter(column("date").notEqual(date_trunc("day", column("date"))))
                                .isEmpty()
                ? Optional.of(
                        "The column date holds instants, which were dated in Spark's time zone, "
                                + table.sparkSession().conf().get("spark.sql.session.timeZone")
                                + ". If the days are those of another, some may be a day off. Set spark.sql.session.timeZone to it, or give dates.")
                : Optional.empty();
    }

    @Override
    public boolean hasNext() {
        return waiting != null;
    }

    @Override
    public byte[] next() {
        Row row = waiting;
        if (row == null) {
            throw new NoSuchElementException();
        }
        String name = row.getString(LOCATION);
        String problem = name == null ? "Some rows have no location. Fill it in, or filter them out." : "";
        List<Place.Series> keys = new ArrayList<>();
        IntStream.Builder keyOfRow = IntStream.builder();
        IntStream.Builder days = IntStream.builder();
        IntStream.Builder published = IntStream.builder();
        DoubleStream.Builder values = DoubleStream.builder();
        for (Row before = null;
                row != null && Objects.equals(name, row.getString(LOCATION));
                before = row, row = rows.hasNext() ? rows.next() : null) {
            problem = problem.isEmpty() ? problem(row, before) : problem;
            if (problem.isEmpty()) {
                days.add(row.getInt(DAY));
                published.add(row.getInt(PUBLISHED));
                for (int column = FIRST_SERIES; column < row.size(); column++) {
                    values.add(value(row, column));
                }
                if (before == null || !sameSeries(row, before)) {
                    keys.add(new Place.Series(row.getList(KEYS), Double.NaN));
                }
                Place.Series own = keys.get(keys.size() - 1);
                if (Double.isNaN(own.population()) || value(row, POPULATION) > own.population()) {
                    keys.set(keys.size() - 1, new Place.Series(own.values(), value(row, POPULATION)));
                }
                keyOfRow.add(keys.size() - 1);
            }
        }
        waiting = row;
        double population = keys.stream()
                .mapToDouble(Place.Series::population)
                .filter(people -> people < 1)
                .findFirst()
                .orElse(1);
        if (problem.isEmpty() && population < 1) {
            problem = "The population of " + name + " is " + population
                    + ". Give a number of people, 1 or more, or null.";
        }
        return new Place(
                        Objects.requireNonNullElse(name, ""),
                        problem,
                        days.build().toArray(),
                        published.build().toArray(),
                        values.build().toArray(),
                        keys,
                        keyOfRow.build().toArray())
                .toBytes();
    }

    private static boolean sameSeries(Row row, Row other) {
        return row.getSeq(KEYS).equals(other.getSeq(KEYS));
    }

    private static double value(Row row, int column) {
        return row.isNullAt(column) ? Double.NaN : row.getDouble(column);
    }

    private static String problem(Row row, @Nullable Row before) {
        if (!row.isNullAt(UNREADABLE)) {
            return row.getString(LOCATION) + row.getString(UNREADABLE);
        }
        return before != null
                        && sameSeries(row, before)
                        && before.getInt(DAY) == row.getInt(DAY)
                        && before.getInt(PUBLISHED) == row.getInt(PUBLISHED)
                ? row.getString(LOCATION) + " has two values for " + LocalDate.ofEpochDay(row.getInt(DAY))
                        + ". Add them up, or tell them apart in the location or by a key."
                : "";
    }
}
