package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads which series a row belongs to: its location, and its further keys. */
final class RowKeys {
    private final TableLayout layout;
    private final TableOptions options;

    /** For each key and then the location, the spellings of each value that differ in case or spacing, in their order and with their numbers of rows. */
    private final List<Map<String, Map<String, Integer>>> spellings;

    RowKeys(TableLayout layout, TableOptions options) {
        this.layout = layout;
        this.options = options;
        spellings = IntStream.rangeClosed(0, layout.keys.size())
                .<Map<String, Map<String, Integer>>>mapToObj(key -> new LinkedHashMap<>())
                .toList();
    }

    /** Returns the key of the row's location alone. A table with none names it after its values, or "all" if it has several. */
    SeriesKey place(CellRow row) {
        if (layout.location.isEmpty()) {
            return SeriesKey.of(options.values.isEmpty() ? layout.seriesName() : "all");
        }
        if (layout.location.size() == 1) {
            String name = CellText.unguard(row.cell(layout.location.get(0)));
            return SeriesKey.of(layout.keys.isEmpty() ? name : spelt(layout.keys.size(), name));
        }
        Map<String, String> parts = new LinkedHashMap<>();
        for (int column : layout.location) {
            String heading = layout.header.heading(column);
            // Columns that share a heading are told apart by their place.
            parts.put(
                    parts.containsKey(heading) ? heading + " " + (parts.size() + 1) : heading,
                    CellText.unguard(row.cell(column)));
        }
        return SeriesKey.ofParts(parts);
    }

    /** Adds the row's further keys. */
    SeriesKey of(SeriesKey place, CellRow row) {
        SeriesKey key = place;
        for (int k = 0; k < layout.keys.size(); k++) {
            int column = layout.keys.get(k);
            key = key.with(layout.header.heading(column), spelt(k, CellText.unguard(row.cell(column))));
        }
        return key;
    }

    /** The first spelling stands for all, until the rows have been read. */
    private String spelt(int key, String value) {
        Map<String, Integer> rows = spellingsOf(key, value);
        rows.merge(value, 1, Integer::sum);
        return rows.keySet().iterator().next();
    }

    private Map<String, Integer> spellingsOf(int key, String value) {
        return spellings.get(key).computeIfAbsent(NameMatching.fold(value), folded -> new LinkedHashMap<>());
    }

    /** Gives the keys that were read the commonest spelling of each value, and warns of the others. */
    List<SeriesKey> respell(List<SeriesKey> read, Consumer<Notice> warnings) {
        if (layout.keys.isEmpty()) {
            return read;
        }
        LocationNames.warnOfMerged(
                layout.header.file(),
                spellings.stream()
                        .flatMap(values -> values.values().stream())
                        .flatMap(rows -> rows.keySet().stream()
                                .filter(other -> !other.equals(commonest(rows)))
                                .map(other -> CellText.quote(other) + " as " + CellText.quote(commonest(rows))))
                        .toList(),
                warnings);
        return read.stream().map(this::respell).toList();
    }

    private SeriesKey respell(SeriesKey read) {
        SeriesKey key = layout.location.size() == 1
                ? SeriesKey.of(commonest(spellingsOf(layout.keys.size(), read.location())))
                : read;
        List<String> headings = layout.keys.stream().map(layout.header::heading).toList();
        for (Map.Entry<String, String> value : read.dimensions().entrySet()) {
            key = key.with(value.getKey(), commonest(spellingsOf(headings.indexOf(value.getKey()), value.getValue())));
        }
        return key;
    }

    private static String commonest(Map<String, Integer> rows) {
        return Collections.max(rows.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    boolean areFilled(CellRow row) {
        for (int column : layout.keys) {
            if (row.cell(column).isBlank()) {
                return false;
            }
        }
        return true;
    }

    void refuseEmpty(CellRow row) {
        String heading = layout.keys.stream()
                .filter(column -> row.cell(column).isBlank())
                .map(layout.header::heading)
                .findFirst()
                .orElseThrow();
        throw new InputException(
                Kind.INVALID_INPUT,
                layout.where(row) + "the key " + CellText.quote(heading)
                        + " is empty. Fill it in, as with \"unknown\" or \"all\", or choose the other rows with ",
                Action.WHERE,
                ".");
    }
}
