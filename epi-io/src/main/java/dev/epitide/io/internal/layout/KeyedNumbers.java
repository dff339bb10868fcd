package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.notation.NumberParser;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A table of one number for each location, such as its population, which may have columns for further keys too. */
public final class KeyedNumbers {
    /** A row's cells by folded heading, its number, and the refusal that names it. */
    private record Row(Map<String, String> cells, double number, Supplier<InputException> repeated) {}

    /** By location, in any case and spacing. */
    private final Map<String, List<Row>> rows = new TreeMap<>(Comparator.comparing(NameMatching::fold));

    private KeyedNumbers() {}

    /** Reads the numbers of a column, none of which may be under a least one. People are whole, so a mark before three last digits groups thousands. */
    public static KeyedNumbers read(Path file, String column, int least, Consumer<Notice> warnings) {
        return read(file, column, least, warnings, row -> {});
    }

    /** Also hands each row to another reader, in the same pass. */
    static KeyedNumbers read(
            Path file, String column, int least, Consumer<Notice> warnings, Consumer<FixedColumnTable.Cursor> other) {
        KeyedNumbers all = new KeyedNumbers();
        FixedColumnTable.read(file, List.of("location", column), warnings, row -> {
            other.accept(row);
            double number = new NumberParser(file.toString(), row.grid(), FixedColumnTable.options(warnings))
                    .read(row.row(), row.index(column));
            if (number < least || Double.isInfinite(number)) {
                throw row.invalid(
                        column,
                        "Give a number" + (column.equals("population") ? " of people, " : ", ") + least + " or more.");
            }
            if (!Double.isNaN(number)) {
                Map<String, String> cells = new HashMap<>();
                row.header()
                        .headings()
                        .forEach(
                                heading -> cells.put(NameMatching.fold(heading), NameMatching.fold(row.text(heading))));
                all.rows
                        .computeIfAbsent(row.text("location"), name -> new ArrayList<>())
                        .add(new Row(
                                cells,
                                number,
                                () -> row.invalid(
                                        "location", "It has another " + column + " in an earlier row; keep one.")));
            }
        });
        return all;
    }

    /** Returns the number of each location, which must have just one. Lookups ignore case and spacing. */
    public Map<String, Double> byLocation() {
        Map<String, Double> numbers = new TreeMap<>(Comparator.comparing(NameMatching::fold));
        rows.keySet().forEach(name -> of(SeriesKey.of(name)).ifPresent(number -> numbers.put(name, number)));
        return numbers;
    }

    /** Returns the numbers of the series that have one, by label. */
    public Map<String, Double> of(List<SeriesKey> keys) {
        Map<String, Double> numbers = new LinkedHashMap<>();
        keys.forEach(key -> of(key).ifPresent(number -> numbers.put(key.label(), number)));
        return numbers;
    }

    /** Returns the number in the row that names most of a series' keys, and contradicts none. */
    public Optional<Double> of(SeriesKey key) {
        Row best = null;
        long most = -1;
        List<Row> own = Stream.of(key.location(), key.locationName().orElse(key.label()), key.label(), key.title())
                .flatMap(name -> Stream.ofNullable(rows.get(name)))
                .findFirst()
                .orElse(List.of());
        for (Row row : own) {
            Function<String, String> cell = dimension -> row.cells().getOrDefault(NameMatching.fold(dimension), "");
            List<Map.Entry<String, String>> named = key.dimensions().entrySet().stream()
                    .filter(part -> !cell.apply(part.getKey()).isEmpty())
                    .toList();
            if (named.size() >= most
                    && named.stream()
                            .allMatch(part -> cell.apply(part.getKey()).equals(NameMatching.fold(part.getValue())))) {
                if (best != null && named.size() == most && best.number() != row.number()) {
                    throw row.repeated().get();
                }
                best = row;
                most = named.size();
            }
        }
        return Optional.ofNullable(best).map(Row::number);
    }
}
