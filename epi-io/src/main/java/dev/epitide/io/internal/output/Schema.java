package dev.epitide.io.internal.output;

import dev.epitide.core.InputException;
import dev.epitide.io.internal.source.FieldType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The name and the columns of a kind of result. They are declared, and not read from the cells, so that a result with no rows has the same
 * form as any other.
 */
public record Schema(String name, List<Column> columns) {
    /**
     * One column.
     *
     * @param key its name in JSON and Parquet
     * @param heading its name in CSV and for people, or null if they do without it
     * @param caption its heading in aligned text, where that of CSV would mislead a person; otherwise empty
     * @param interval whether its cells are {@link Interval}s, which JSON and Parquet give as two fields
     * @param dimension whether it is one of a key, beside the location
     */
    public record Column(
            String key, @Nullable String heading, FieldType type, boolean interval, boolean dimension, String caption) {
        Column(String key, @Nullable String heading, FieldType type, boolean interval) {
            this(key, heading, type, interval, false, "");
        }
    }

    public static Schema of(String name) {
        return new Schema(name, List.of());
    }

    public Schema text(String... keys) {
        return with(FieldType.TEXT, List.of(keys));
    }

    public Schema date(String... keys) {
        return with(FieldType.DATE, List.of(keys));
    }

    public Schema integer(String... keys) {
        return with(FieldType.INTEGER, List.of(keys));
    }

    public Schema flag(String... keys) {
        return with(FieldType.BOOLEAN, List.of(keys));
    }

    public Schema number(String... keys) {
        return with(FieldType.DOUBLE, List.of(keys));
    }

    public Schema with(FieldType type, List<String> keys) {
        return add(keys.stream().map(key -> new Column(key, key, type, false)));
    }

    /** Adds a column whose heading is a phrase. */
    public Schema headed(String heading, String key, FieldType type) {
        return add(Stream.of(new Column(key, heading, type, false)));
    }

    /** Gives the last column another heading in aligned text. */
    public Schema captioned(String caption) {
        Column last = columns.get(columns.size() - 1);
        return new Schema(name, columns.subList(0, columns.size() - 1))
                .add(Stream.of(new Column(
                        last.key(), last.heading(), last.type(), last.interval(), last.dimension(), caption)));
    }

    /** Returns the headings of aligned text. */
    public List<String> captions() {
        return columns.stream()
                .flatMap(column -> Stream.ofNullable(column.caption().isEmpty() ? column.heading() : column.caption()))
                .toList();
    }

    /** Adds a last column for what people read in a heading. */
    public Schema forPrograms(String key, FieldType type) {
        return add(Stream.of(new Column(key, null, type, false)));
    }

    /** Adds the central interval, of so many percent, of the column before it or before its other intervals. */
    public Schema interval(int percent) {
        Column point = columns.stream()
                .filter(column -> !column.interval())
                .reduce((first, second) -> second)
                .orElseThrow();
        String prefix = point.key().equals("median") ? "" : point.key() + "_";
        return add(Stream.of(new Column(prefix + "%s_" + percent, percent + "% interval", point.type(), true)));
    }

    Schema withDimensions(int at, List<String> names) {
        List<Column> all = new ArrayList<>(columns);
        for (String dimension : names) {
            if (headings().contains(dimension) || fields().containsKey(dimension)) {
                throw new InputException("The table " + name + " has a column " + dimension
                        + " of its own. Give that dimension of the keys another name.");
            }
            all.add(
                    at + all.size() - columns.size(),
                    new Column(dimension, dimension, FieldType.TEXT, false, true, ""));
        }
        return new Schema(name, List.copyOf(all));
    }

    private Schema add(Stream<Column> more) {
        return new Schema(name, Stream.concat(columns.stream(), more).toList());
    }

    public List<String> headings() {
        return columns.stream()
                .flatMap(column -> Stream.ofNullable(column.heading()))
                .toList();
    }

    /** Returns the fields of JSON and Parquet. Neither can hold a name twice, so a repeat gets a number. */
    Map<String, FieldType> fields() {
        Map<String, FieldType> fields = new LinkedHashMap<>();
        for (Column column : columns) {
            for (String key : column.interval()
                    ? List.of(column.key().formatted("lower"), column.key().formatted("upper"))
                    : List.of(column.key())) {
                String unique = key;
                for (int copy = 2; fields.containsKey(unique); copy++) {
                    unique = key + "_" + copy;
                }
                fields.put(unique, column.type());
            }
        }
        return fields;
    }
}
