package dev.epitide.io;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.StoredRows;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Collects rows in any order for a {@link Table}, which gives them the options and the checks of a file: the calendar is found from the dates,
 * a date with no row is missing, and two values for one date are refused. Messages count the rows from 1, as they were added. A builder is for
 * one thread.
 *
 * <pre>{@code
 * TableBuilder rows = Table.builder("admissions");
 * records.forEach(record -> rows.add(record.hospital(), record.day(), record.admissions()));
 * Panel panel = rows.build().weekly().toPanel();
 * }</pre>
 *
 * @since 0.2.0
 */
public final class TableBuilder {
    private static final String NAME = "The table";
    private static final List<String> KEYS = List.of("location", "date", "as_of");

    private final List<String> series;
    private @Nullable StoredRows rows;
    private boolean versioned;

    TableBuilder(List<String> series) {
        Set<String> taken = new HashSet<>(KEYS.stream().map(CellText::key).toList());
        for (String name : series) {
            if (name.isBlank() || !taken.add(CellText.key(name))) {
                throw new InputException("A series cannot be named " + CellText.quote(name)
                        + ". Give each its own name, other than location, date and as_of.");
            }
        }
        this.series = series;
    }

    /**
     * Adds a row, with a value for each series. {@code NaN} is a missing one. A week is dated by its last day, and a month by any of its days.
     *
     * @throws InputException if there are too few or too many values, or earlier rows have a date of publication
     */
    public TableBuilder add(String location, LocalDate date, double... values) {
        return add(false, values, location, date);
    }

    /**
     * Adds a row that was published or revised on a date, so that the panel has {@linkplain dev.epitide.core.Panel#versions() versions}.
     *
     * @throws InputException if there are too few or too many values, or earlier rows have no date of publication
     */
    public TableBuilder add(String location, LocalDate date, LocalDate asOf, double... values) {
        return add(true, values, location, date, asOf);
    }

    private TableBuilder add(boolean published, double[] values, Object... keys) {
        int absent = Arrays.asList(keys).indexOf(null);
        if (absent >= 0) {
            throw refusal("its " + KEYS.get(absent) + " is null. Fill it in, or leave the row out.");
        }
        if (values.length != series.size()) {
            throw refusal("it has " + Phrases.count(values.length, "value") + ". Give one for each of "
                    + Phrases.list(series) + ", with NaN where it is unknown.");
        }
        if (rows == null) {
            versioned = published;
            rows = new StoredRows(
                    NAME,
                    Stream.concat(KEYS.stream().limit(keys.length), series.stream())
                            .toList());
        } else if (published != versioned) {
            throw refusal("some rows have a date of publication and some have none. Give it for all, or for none.");
        }
        rows.add(Stream.concat(Stream.of(keys), Arrays.stream(values).boxed()).toList());
        return this;
    }

    private InputException refusal(String cause) {
        return new InputException(NAME + ", row " + (rows == null ? 1 : rows.size() + 1) + ": " + cause);
    }

    /**
     * Returns a table of the rows so far. More may be added for another.
     *
     * @throws InputException if there are none
     */
    public Table build() {
        if (rows == null) {
            throw new InputException(NAME + " has no rows. Add at least one.");
        }
        Table table = new Table(rows.source(List.of()), new TableOptions())
                .location("location")
                .date("date");
        return series.size() == 1 ? table.value(series.get(0)) : table;
    }
}
