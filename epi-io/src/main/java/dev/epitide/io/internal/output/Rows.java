package dev.epitide.io.internal.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.epitide.core.InputException;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.io.internal.source.FieldType;
import dev.epitide.io.internal.source.ParquetSupport;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;

/** A result's rows in the typed formats. They are made when they are written, since there may be millions. */
public record Rows(Schema schema, Supplier<Stream<List<?>>> cells) {
    /** What JSON takes as it is. A file may also spell a number like .5 or +1. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?");

    /** Takes rows whose types are not declared. A column has the type that all its cells share, and is otherwise text. */
    public static Rows of(String name, List<String> headings, List<List<?>> rows) {
        Schema schema = Schema.of(name);
        for (int i = 0; i < headings.size(); i++) {
            int column = i;
            schema = schema.with(
                    typeOf(rows.stream()
                            .filter(row -> column < row.size())
                            .map(row -> row.get(column))
                            .toList()),
                    List.of(headings.get(i)));
        }
        return new Rows(schema, rows::stream);
    }

    public static FieldType typeOf(Collection<?> cells) {
        Predicate<Class<?>> all = kind -> !cells.isEmpty() && cells.stream().allMatch(kind::isInstance);
        return all.test(Integer.class)
                ? FieldType.INTEGER
                : all.test(Number.class)
                        ? FieldType.DOUBLE
                        : all.test(LocalDate.class) ? FieldType.DATE : FieldType.TEXT;
    }

    /** Splits the labels; see {@link #withKeys(Collection, String)}. */
    public Rows withKeys(Collection<SeriesKey> keys) {
        return withKeys(keys, "");
    }

    /**
     * Splits each label under "location" into the location and a further column for each dimension of the keys. That of the targets goes
     * into the column "target", if the rows have one. Rows that have been split stay as they are.
     *
     * @param target stands in a new column of targets for the keys that name none
     */
    public Rows withKeys(Collection<SeriesKey> keys, String target) {
        int at = schema.headings().indexOf("location");
        int targets = schema.headings().indexOf(SeriesKey.TARGET);
        List<String> all = keys.stream()
                .flatMap(key -> key.dimensions().keySet().stream())
                .distinct()
                .toList();
        if (at < 0 || all.isEmpty() || schema.columns().stream().anyMatch(Schema.Column::dimension)) {
            return this;
        }
        List<String> added = all.stream()
                .filter(name -> targets < 0 || !name.equals(SeriesKey.TARGET))
                .toList();
        Map<Object, SeriesKey> byLabel = new HashMap<>();
        keys.forEach(key -> byLabel.put(key.label(), key));
        return new Rows(
                schema.withDimensions(at + 1, added),
                () -> cells.get().map(row -> {
                    SeriesKey key = Objects.requireNonNullElseGet(
                            byLabel.get(row.get(at)),
                            () -> SeriesKey.of(row.get(at).toString()));
                    List<Object> wider = new ArrayList<>(row);
                    if (targets >= 0 && key.dimensions().containsKey(SeriesKey.TARGET)) {
                        wider.set(targets, key.dimensions().get(SeriesKey.TARGET));
                    }
                    wider.set(at, key.location());
                    wider.addAll(
                            at + 1,
                            added.stream()
                                    .map(name -> key.dimensions()
                                            .getOrDefault(name, name.equals(SeriesKey.TARGET) ? target : ""))
                                    .toList());
                    return wider;
                }));
    }

    /** Keeps the rows of some series' locations, and those of no location. */
    public Rows only(Collection<SeriesKey> keys) {
        int at = schema.headings().indexOf("location");
        Set<Object> kept = keys.stream()
                .flatMap(key -> Stream.of(key.label(), key.location(), ""))
                .collect(Collectors.toSet());
        return at < 0 ? this : new Rows(schema, () -> cells.get().filter(row -> kept.contains(row.get(at))));
    }

    /** Returns the cells that stand under headings. */
    public Stream<List<?>> headed() {
        int others = schema.columns().size() - schema.headings().size();
        return cells.get().map(row -> row.subList(0, row.size() - others));
    }

    /** Returns a text for each field, which is empty where there is no value. */
    private Stream<List<String>> fields(int count) {
        return cells.get().map(row -> {
            List<String> fields = new ArrayList<>(count);
            for (Object cell : row) {
                if (cell instanceof Interval interval) {
                    fields.add(text(interval.lower()));
                    fields.add(text(interval.upper()));
                } else {
                    fields.add(text(cell));
                }
            }
            if (fields.size() != count) {
                throw new InputException("The row " + row + " does not fit the headings " + schema.headings()
                        + ". Give it a cell for each.");
            }
            return fields;
        });
    }

    private static String text(Object cell) {
        return cell instanceof Number number
                ? NumberText.exact(number.doubleValue())
                : cell.equals(Spelt.NA) ? "" : cell.toString();
    }

    /** Writes an array with an object for each row. */
    public void writeJson(JsonGenerator json) throws IOException {
        List<Map.Entry<String, FieldType>> fields = List.copyOf(schema.fields().entrySet());
        json.writeStartArray();
        try {
            // An iterator would hold all the rows of a model at once.
            fields(fields.size()).forEachOrdered(row -> Uncheck.run(() -> writeJson(fields, row, json)));
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        json.writeEndArray();
    }

    private static void writeJson(List<Map.Entry<String, FieldType>> fields, List<String> row, JsonGenerator json)
            throws IOException {
        json.writeStartObject();
        for (int i = 0; i < fields.size(); i++) {
            FieldType type = fields.get(i).getValue();
            String cell = row.get(i);
            json.writeFieldName(fields.get(i).getKey());
            if (cell.isEmpty()) {
                json.writeNull();
            } else if (type == FieldType.BOOLEAN) {
                json.writeBoolean(Boolean.parseBoolean(cell));
            } else if (type == FieldType.TEXT || type == FieldType.DATE || cell.endsWith("Infinity")) {
                json.writeString(cell);
            } else {
                json.writeNumber(NUMBER.matcher(cell).matches() ? cell : NumberText.exact(Double.parseDouble(cell)));
            }
        }
        json.writeEndObject();
    }

    public void writeParquet(OutputStream out) throws IOException {
        writeParquet("The result was asked for as Parquet", out);
    }

    /** Takes why it must be Parquet, in case that module is absent. */
    public void writeParquet(String reason, OutputStream out) throws IOException {
        Map<String, FieldType> fields = schema.fields();
        ParquetSupport.find(reason, "write").write(fields, fields(fields.size()), out);
    }
}
