package dev.epitide.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.unix_date;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Panel;
import dev.epitide.core.VersionedPanel;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A table's values in a compact form that can be broadcast. Executors build panels of the locations they need from it. */
final class BroadcastTable implements Serializable {
    private static final long serialVersionUID = 1;
    private static final int MOST_DAYS = 120 * 366;

    /** The name of a location without values. It gives a part of the table the first date of the whole, from which a model may count its days. */
    static final String MARKER = "\uFFFF";

    private static final class Place implements Serializable {
        private static final long serialVersionUID = 1;

        final int[] days;
        final int[] published;
        final double[] values;
        final double population;

        Place(String name, List<Row> rows, double population) {
            this.population = population;
            days = new int[rows.size()];
            published = new int[rows.size()];
            values = new double[rows.size()];
            Set<List<Integer>> seen = new HashSet<>();
            for (int i = 0; i < days.length; i++) {
                Row row = rows.get(i);
                if (row.isNullAt(0) || row.isNullAt(1) || (row.isNullAt(2) && row.getBoolean(3))) {
                    throw new InputException(
                            name
                                    + " has a row whose date, as_of or value cannot be read. Give dates, and numbers or nulls.");
                }
                days[i] = row.getInt(0);
                published[i] = row.getInt(1);
                values[i] = row.isNullAt(2) ? Double.NaN : row.getDouble(2);
                if (!seen.add(List.of(days[i], published[i]))) {
                    throw new InputException(name + " has two values for " + LocalDate.ofEpochDay(days[i])
                            + ". Add them up, or tell them apart in the location.");
                }
            }
        }
    }

    private final TreeMap<String, Place> places = new TreeMap<>();
    final boolean versioned;
    private final Frequency frequency;
    private final int firstDay;
    private final LocalDate end;

    BroadcastTable(Dataset<Row> table) {
        List<String> columns = Arrays.stream(table.columns())
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
        if (!columns.containsAll(List.of("location", "date", "value"))) {
            throw new InputException("The DataFrame has the columns " + columns
                    + ". Give it location, date and value, and optionally as_of and population.");
        }
        versioned = columns.contains("as_of");
        Column entry = struct(
                unix_date(col("date").try_cast("date")),
                versioned ? unix_date(col("as_of").try_cast("date")) : lit(0),
                col("value").try_cast("double"),
                col("value").isNotNull());
        for (Row row : table.groupBy(col("location").cast("string"))
                .agg(
                        collect_list(entry),
                        max(columns.contains("population") ? col("population").cast("double") : lit(Double.NaN)))
                .collectAsList()) {
            if (row.isNullAt(0)) {
                throw new InputException("Some rows have no location. Fill it in, or filter them out.");
            }
            places.put(
                    row.getString(0),
                    new Place(row.getString(0), row.getList(1), row.isNullAt(2) ? Double.NaN : row.getDouble(2)));
        }
        int[] days = places.values().stream()
                .flatMapToInt(place -> Arrays.stream(place.days))
                .distinct()
                .sorted()
                .toArray();
        if (days.length == 0 || days[days.length - 1] - days[0] > MOST_DAYS) {
            throw new InputException(
                    "The DataFrame is empty, or its dates span over 120 years. Give some rows, and check the years.");
        }
        frequency = areMonths(days)
                ? Frequency.MONTHLY
                : days.length > 1 && Arrays.stream(days).allMatch(day -> (day - days[0]) % 7 == 0)
                        ? Frequency.WEEKLY
                        : Frequency.DAILY;
        firstDay = days[0];
        LocalDate last = LocalDate.ofEpochDay(days[days.length - 1]);
        end = frequency == Frequency.MONTHLY ? YearMonth.from(last).atEndOfMonth() : last;
    }

    private static boolean areMonths(int[] days) {
        List<LocalDate> dates =
                Arrays.stream(days).mapToObj(LocalDate::ofEpochDay).toList();
        return days.length > 2
                && (dates.stream().map(LocalDate::getDayOfMonth).distinct().count() == 1
                        || dates.stream().allMatch(date -> date.getDayOfMonth() == date.lengthOfMonth()));
    }

    List<String> locations() {
        return List.copyOf(places.keySet());
    }

    /** Returns some locations, reaching as far as the whole table does so that every part forecasts the same dates. */
    Panel panel(List<String> names, Measure measure) {
        VersionedPanel.Builder builder = VersionedPanel.builder("value", frequency, measure);
        for (String name : names) {
            Place place = Objects.requireNonNull(places.get(name));
            for (int i = 0; i < place.days.length; i++) {
                builder.add(
                        name,
                        LocalDate.ofEpochDay(place.days[i]),
                        LocalDate.ofEpochDay(place.published[i]),
                        place.values[i]);
            }
        }
        if (names.stream()
                .flatMapToInt(name -> Arrays.stream(Objects.requireNonNull(places.get(name)).days))
                .noneMatch(day -> day == firstDay)) {
            builder.add(MARKER, LocalDate.ofEpochDay(firstDay), LocalDate.EPOCH, Double.NaN);
        }
        Panel latest = builder.build().latest();
        return (versioned ? latest : Panel.of(latest.locations()))
                .mapLocations(location -> {
                    Place place = places.get(location.name());
                    return place == null || Double.isNaN(place.population)
                            ? location
                            : location.withPopulation(place.population);
                })
                .paddedTo(end);
    }
}
