package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.TableSource;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Reads tables whose columns have fixed names: populations, rounds and hub files. */
public final class FixedColumnTable {
    private FixedColumnTable() {}

    /** Receives a row, with the means to find its cells. */
    public record Cursor(HeaderRow header, Map<String, Integer> columns, CellRow row, char separator) {
        /** Returns the empty text if there is no such column. */
        public String text(String column) {
            return CellText.unguard(row.cell(columns.computeIfAbsent(column, header::indexOf)));
        }

        public LocalDate date(String column) {
            DateSpellings.Written written = DateSpellings.read(text(column), true, false)
                    .filter(date -> date.form() == DateSpellings.Form.CERTAIN)
                    .orElseThrow(() -> invalid(column, "Write it like 2024-01-31."));
            try {
                return LocalDate.of(written.year(), written.first(), written.second());
            } catch (DateTimeException e) {
                throw new InputException(
                        String.valueOf(
                                invalid(column, "It is not on the calendar.").getMessage()),
                        e);
            }
        }

        public double number(String column) {
            try {
                return Double.parseDouble(separator == ';' ? text(column).replace(',', '.') : text(column));
            } catch (NumberFormatException e) {
                throw new InputException(
                        String.valueOf(invalid(column, "Give a plain number.").getMessage()), e);
            }
        }

        InputException invalid(String column, String remedy) {
            return new InputException(header.file() + ", row " + row.number() + ": " + CellText.quote(text(column))
                    + " is not a valid " + column + ". " + remedy);
        }
    }

    public static void read(Path file, List<String> required, Consumer<String> warnings, Consumer<Cursor> reader) {
        TableSource.of(file).read(new TableSource.Options(null, null, warnings), grid -> {
            HeaderRow header = HeaderRow.find(
                            grid,
                            file.toString(),
                            candidate -> required.stream().allMatch(column -> candidate.indexOf(column) >= 0))
                    .orElseThrow(() -> new InputException(
                            file + " lacks a column. Give it the headings " + String.join(",", required) + "."));
            Map<String, Integer> columns = new HashMap<>();
            grid.visit(row -> {
                if (row.number() > header.row() && row.filled() > 1) {
                    reader.accept(new Cursor(header, columns, row, grid.separator()));
                }
                return true;
            });
            return header;
        });
    }

    /** People are whole, so a mark before three last digits groups thousands. */
    public static Map<String, Double> populations(Path file, Consumer<String> warnings) {
        Map<String, Double> populations = new HashMap<>();
        read(file, List.of("location", "population"), warnings, row -> {
            double people = new NumberParser(file.toString(), row.separator(), new TableOptions())
                    .read(row.text("population"), row.row().number(), "population");
            if (people < 1) {
                throw row.invalid("population", "Give a number of people, 1 or more.");
            }
            if (!Double.isNaN(people) && populations.computeIfAbsent(row.text("location"), name -> people) != people) {
                throw row.invalid("location", "It has another population in an earlier row; keep one.");
            }
        });
        return populations;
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
