package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.layout.TableLayout;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads which series a row belongs to: its location, and its further keys. */
final class RowKeys {
    private final TableLayout layout;
    private final TableOptions options;

    /** For each key, the first spelling of each value, which stands for those that differ from it in case or spacing. */
    private final List<Map<String, String>> spellings;

    RowKeys(TableLayout layout, TableOptions options) {
        this.layout = layout;
        this.options = options;
        spellings = IntStream.rangeClosed(0, layout.keys.size())
                .<Map<String, String>>mapToObj(key -> new HashMap<>())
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

    private String spelt(int key, String value) {
        return spellings.get(key).computeIfAbsent(NameMatching.fold(value), folded -> value);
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
