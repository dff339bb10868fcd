package dev.epitide.io.internal.hub.file;

import dev.epitide.core.Notice;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.layout.HeaderRow;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of files by task. Tasks and ids are shared between all the files, so a season fits in memory. Safe for several threads. */
public final class OutputReader {
    /** Gives a task's cell in the form in which it is compared. */
    public interface Spelling {
        String of(FixedColumnTable.Cursor row, String column);
    }

    private static final TableOptions PLAIN = new TableOptions();

    private final List<String> names;
    private final boolean asWritten;
    private final Spelling spelling;
    private final Map<Task, Task> tasks = new ConcurrentHashMap<>();
    private final Map<List<String>, List<String>> idLists = new ConcurrentHashMap<>();

    private OutputReader(List<String> names, boolean asWritten, Spelling spelling) {
        this.names = names;
        this.asWritten = asWritten;
        this.spelling = spelling;
    }

    /** Reads as a hub does: the first row has the headings, and nothing that a spreadsheet did is undone. */
    public static OutputReader of(Columns columns) {
        return new OutputReader(
                columns.all(), true, (row, column) -> columns.of(column).spell(row.raw(column)));
    }

    /** Reads files that belong to no hub, and may have been through a spreadsheet. Headings like one of the names get that name. */
    public static OutputReader loose(List<String> names) {
        return new OutputReader(names, false, (row, column) -> {
            String cell = row.text(column);
            if (column.equals("location") || cell.isEmpty()) {
                return cell;
            }
            if (NumberParser.isMissing(cell, PLAIN)) {
                return "";
            }
            return column.endsWith("date") ? row.date(column).toString() : cell.replaceFirst("^(-?\\d+)\\.0+$", "$1");
        });
    }

    /** The model is the given one, unless a loose file has a column for it. */
    public OutputFile read(Path file, String model, Consumer<Notice> warnings) {
        Rows rows = new Rows(model);
        if (asWritten) {
            FixedColumnTable.readEveryRow(file, warnings, rows::add);
        } else {
            FixedColumnTable.read(file, OutputFile.STANDARD, warnings, rows::add);
        }
        return rows.finish();
    }

    private record Key(String model, Task task, String type) {}

    private static final class Gathered {
        final List<String> ids = new ArrayList<>();
        final DoubleStream.Builder values = DoubleStream.builder();
        final IntStream.Builder rows = IntStream.builder();
    }

    private final class Rows {
        private final String model;
        private final List<String> taskColumns = new ArrayList<>();
        private final Map<List<String>, Gathered> byCells = new HashMap<>();
        private final Map<Key, Gathered> byKey = new LinkedHashMap<>();
        private final Map<String, String> ids = new HashMap<>();
        private final List<Problem> flaws = new ArrayList<>();
        private FixedColumnTable.@Nullable Cursor first;
        private int[] keyColumns = new int[0];

        Rows(String model) {
            this.model = model;
        }

        private void start(FixedColumnTable.Cursor row) {
            first = row;
            HeaderRow header = row.header();
            List<String> proper = new ArrayList<>(header.headings());
            Stream.of(names, OutputFile.STANDARD, List.of(OutputFile.MODEL))
                    .flatMap(List::stream)
                    .filter(name -> header.indexOf(name) >= 0)
                    .forEach(name -> proper.set(header.indexOf(name), name));
            proper.stream()
                    .filter(name -> asWritten
                            ? names.contains(name)
                            : !name.isEmpty() && !name.equals(OutputFile.MODEL) && !OutputFile.STANDARD.contains(name))
                    .forEach(taskColumns::add);
            keyColumns = Stream.concat(taskColumns.stream(), Stream.of(OutputFile.TYPE, OutputFile.MODEL))
                    .mapToInt(header::indexOf)
                    .toArray();
        }

        void add(FixedColumnTable.Cursor row) {
            if (first == null) {
                start(row);
            }
            int number = row.row().number();
            int size = row.row().cells().size();
            if (asWritten && size != row.header().headings().size()) {
                flaws.add(new Problem(
                        number,
                        "columns",
                        "It has " + Phrases.count(size, "cell") + " under "
                                + row.header().headings().size() + " headings."));
                return;
            }
            String[] cells = new String[keyColumns.length];
            Arrays.setAll(cells, i -> row.row().cell(keyColumns[i]));
            Gathered own = byCells.computeIfAbsent(
                    Arrays.asList(cells), unseen -> byKey.computeIfAbsent(key(row), key -> new Gathered()));
            own.ids.add(ids.computeIfAbsent(
                    row.raw(OutputFile.ID), id -> Cells.isMissing(id) ? "" : asWritten ? id : looseId(row)));
            own.values.add(value(row));
            own.rows.add(number);
        }

        private String looseId(FixedColumnTable.Cursor row) {
            String id = row.text(OutputFile.ID);
            return id.matches("[\\d.,]*[.,]\\d+ ?%?|\\d+ ?%") ? NumberText.exact(row.number(OutputFile.ID)) : id;
        }

        private double value(FixedColumnTable.Cursor row) {
            String cell = row.raw(OutputFile.VALUE);
            double value = Cells.number(cell);
            if (!Double.isNaN(value)) {
                return value;
            }
            if (asWritten) {
                flaws.add(new Problem(
                        row.row().number(), "value", "The value " + CellText.quote(cell) + " is not a number."));
                return value;
            }
            double loose = NumberParser.isMissing(cell, PLAIN) ? Double.NaN : row.number(OutputFile.VALUE);
            return Double.isFinite(loose) ? loose : Double.NaN;
        }

        private Key key(FixedColumnTable.Cursor row) {
            Map<String, String> cells = new LinkedHashMap<>();
            taskColumns.forEach(column -> cells.put(column, spelling.of(row, column)));
            String named = asWritten ? "" : row.text(OutputFile.MODEL);
            String type = row.raw(OutputFile.TYPE);
            return new Key(
                    named.isEmpty() ? model : named,
                    tasks.computeIfAbsent(new Task(cells), task -> task),
                    (asWritten ? type : type.toLowerCase(Locale.ROOT)).intern());
        }

        OutputFile finish() {
            List<Output> outputs = new ArrayList<>();
            byKey.forEach((key, own) -> outputs.add(new Output(
                    key.model(),
                    key.task(),
                    key.type(),
                    idLists.computeIfAbsent(List.copyOf(own.ids), list -> list),
                    own.values.build().toArray(),
                    own.rows.build().toArray())));
            return first == null
                    ? new OutputFile(List.of(), 0, ',', List.of(), outputs, flaws)
                    : new OutputFile(
                            first.header().headings(),
                            first.header().row(),
                            first.grid().separator(),
                            taskColumns,
                            outputs,
                            flaws);
        }
    }
}
