package dev.epitide.io.internal.layout;

import dev.epitide.core.Holidays;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.Sheet;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads tables whose columns have fixed names: populations, hierarchies, rounds and hub files. They take no options, and messages name none. */
public final class FixedColumnTable {
    /** Enough for any titles, and to see what a column holds. A hub has thousands of files, and these rows are read twice. */
    private static final int SAMPLE_ROWS = 200;

    private FixedColumnTable() {}

    /** Receives a row, with the means to find its cells. */
    public record Cursor(HeaderRow header, Map<String, Integer> columns, CellRow row, CellGrid grid) {
        public int index(String column) {
            return columns.computeIfAbsent(column, header::indexOf);
        }

        /** Returns the empty text if there is no such column. */
        public String text(String column) {
            return CellText.unguard(raw(column));
        }

        /** Returns the cell with any guard against spreadsheets still on it. */
        public String raw(String column) {
            return row.cell(index(column));
        }

        public LocalDate date(String column) {
            DateSpellings.Written written = DateSpellings.read(text(column), DateSpellings.Promise.DATES)
                    .filter(date ->
                            date.isDay() && date.form() != DateSpellings.Form.EITHER_ORDER && date.start() == null)
                    .orElseThrow(() -> invalid(column, "Write it like 2024-01-31."));
            try {
                return written.day(true, grid.countsFrom1904());
            } catch (DateTimeException e) {
                throw new InputException(
                        invalid(column, "It is not on the calendar.").notice(), e);
            }
        }

        /** These tables hold probabilities and not percentages, so 5% is 0.05. */
        public double number(String column) {
            String text = grid.separator() == ';' ? text(column).replace(',', '.') : text(column);
            try {
                return text.endsWith("%")
                        ? new BigDecimal(text.substring(0, text.length() - 1).strip())
                                .scaleByPowerOfTen(-2)
                                .doubleValue()
                        : Double.parseDouble(text);
            } catch (NumberFormatException e) {
                throw new InputException(invalid(column, "Give a plain number.").notice(), e);
            }
        }

        InputException invalid(String column, String remedy) {
            return new InputException(header.file() + ", row " + row.number() + ": " + CellText.quote(text(column))
                    + " is not a valid " + column + ". " + remedy);
        }
    }

    /** Reads the first visible sheet that has the columns, without its titles and footnotes. */
    public static void read(Path file, List<String> required, Consumer<Notice> warnings, Consumer<Cursor> reader) {
        readRows(file, required, options(warnings), row -> {
            if (row.row().hasSeveral()) {
                reader.accept(row);
            }
        });
    }

    /** Takes the first row for the headings, and passes over none of the others. */
    public static void readEveryRow(Path file, Consumer<Notice> warnings, Consumer<Cursor> reader) {
        readRows(file, List.of(), options(warnings), reader);
    }

    /** Does the same, and takes a row of commas alone for a row too, as a hub does. */
    public static void readVerbatim(Path file, Consumer<Notice> warnings, Consumer<Cursor> reader) {
        readRows(file, List.of(), options(warnings).with(each -> each.keepsEmptyRows = true), reader);
    }

    private static void readRows(Path file, List<String> required, TableOptions options, Consumer<Cursor> reader) {
        TableOptions own =
                options.with(each -> each.warnings = notice -> options.warnings.accept(notice.inFile(file.toString())));
        try {
            TableSource.of(file).read(sheets -> {
                for (Sheet sheet : sheets) {
                    if (!sheet.hidden() && read(sheet.open(own), file.toString(), required, reader)) {
                        return sheet;
                    }
                }
                throw new InputException(file
                        + (required.isEmpty()
                                ? " is empty. Give it headings and rows."
                                : " lacks a column. Give it the headings " + String.join(",", required) + "."));
            });
        } catch (Question e) {
            throw new InputException(e.notice(), e);
        } catch (InputException e) {
            throw e.getCause() instanceof CharacterCodingException
                    ? new InputException(file + " has bytes that do not fit its encoding. Save it as UTF-8.", e)
                    : e;
        }
    }

    static TableOptions options(Consumer<Notice> warnings) {
        return new TableOptions().with(each -> {
            each.warnings = warnings;
            each.adjustable = false;
        });
    }

    private static boolean read(CellGrid grid, String file, List<String> required, Consumer<Cursor> reader)
            throws IOException {
        Optional<HeaderRow> found = HeaderRow.find(
                HeaderRow.top(grid, SAMPLE_ROWS),
                file,
                candidate -> required.stream().allMatch(column -> candidate.indexOf(column) >= 0));
        if (found.isPresent()) {
            Map<String, Integer> columns = new HashMap<>();
            grid.visit(row -> {
                if (row.number() > found.get().row()) {
                    reader.accept(new Cursor(found.get(), columns, row, grid));
                }
                return true;
            });
        }
        return found.isPresent();
    }

    /** Returns each location's parent. A row without one is that of a topmost location. */
    public static Map<String, String> parents(Path file, Consumer<Notice> warnings) {
        Map<String, String> parents = new HashMap<>();
        read(file, List.of("location", "parent"), warnings, row -> {
            String parent = row.text("parent");
            if (!parent.matches("|NA")
                    && !parents.computeIfAbsent(row.text("location"), name -> parent)
                            .equals(parent)) {
                throw row.invalid("location", "It has another parent in an earlier row; keep one.");
            }
        });
        if (parents.isEmpty()) {
            throw new InputException(file + " gives no location a parent. Give it rows such as Ohio,US.");
        }
        return parents;
    }

    /** Returns the holidays by folded location. Those under the empty name hold for every location, and are among the others too. */
    public static Map<String, Holidays> holidays(Path file, Consumer<Notice> warnings) {
        Map<String, Map<LocalDate, String>> byPlace = new HashMap<>();
        // A row of one cell is a footnote only where the table has more columns.
        readRows(file, List.of("date"), options(warnings), row -> {
            if (row.row().hasSeveral()
                    || row.header().headings().size() == 1
                    || DateSpellings.isDate(row.text("date"))) {
                byPlace.computeIfAbsent(NameMatching.fold(row.text("location")), place -> new HashMap<>())
                        .put(row.date("date"), row.text(row.index("name") < 0 ? "holiday" : "name"));
            }
        });
        if (byPlace.isEmpty()) {
            throw new InputException(file + " has no holidays. Give it rows such as 2024-12-25,Christmas.");
        }
        Map<String, Holidays> all = new HashMap<>();
        byPlace.forEach((place, own) -> {
            Map<LocalDate, String> days = new HashMap<>(byPlace.getOrDefault("", Map.of()));
            days.putAll(own);
            all.put(place, Holidays.of(days));
        });
        return all;
    }

    public static double[] probabilities(Path file) {
        NavigableMap<Integer, Double> byDay = new TreeMap<>();
        read(file, List.of("day", "probability"), warning -> {}, row -> {
            if (!row.text("day").matches("\\d{1,3}")
                    || byDay.put(Integer.valueOf(row.text("day")), row.number("probability")) != null) {
                throw row.invalid("day", "Give each day once, as a whole number from 0 to 999.");
            }
        });
        return DoubleArrays.fill(byDay.isEmpty() ? 0 : byDay.lastKey() + 1, day -> byDay.getOrDefault(day, 0.0));
    }
}
