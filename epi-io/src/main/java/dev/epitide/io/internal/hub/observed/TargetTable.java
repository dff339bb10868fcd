package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.hub.config.Choices;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.config.Json;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.FileName;
import dev.epitide.io.internal.hub.file.OutputFile;
import dev.epitide.io.internal.layout.FileNames;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.layout.HeaderRow;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table of target data: a file, or a folder of them whose names may hold a column, as in {@code target=cases}. */
final class TargetTable {
    private static final List<String> DATES = List.of("target_end_date", "target_date", "truth_date", "date");
    private static final List<String> VALUES = List.of("oracle_value", "observation", "value");
    private static final String AS_OF = "as_of";
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");

    /**
     * One observed value.
     *
     * @param target its id, or the empty text if the row names none of the hub's
     * @param task its cells in the hub's other columns, but for the date
     * @param asOf {@link LocalDate#MIN} in a table with no versions
     * @param id the class or threshold of an oracle's row, and otherwise empty
     */
    record Row(
            String target, Task task, @Nullable LocalDate date, LocalDate asOf, String type, String id, double value) {
        boolean isNumber() {
            return !OutputType.holdsChances(type);
        }
    }

    final Path path;
    final List<Row> rows = new ArrayList<>();

    /** The hub's columns that it has, but for the target's and the date. */
    final Set<String> columns = new LinkedHashSet<>();

    private final HubConfig hub;
    private final Map<String, Choices> choices = new LinkedHashMap<>();
    private final List<String> dateNames;
    private final Map<List<String>, Row> templates = new HashMap<>();
    private final Map<String, LocalDate> dates = new HashMap<>();
    private boolean namesTargets;

    /** In a folder of snapshots, the date in a file's name is that of its version. */
    TargetTable(Path path, boolean snapshots, HubConfig hub, Consumer<Notice> warnings) {
        this.path = path;
        this.hub = hub;
        List<String> dateColumns = hub.rules().stream()
                .map(rules -> rules.columns().date())
                .filter(column -> !column.isEmpty())
                .toList();
        hub.columns().stream()
                .filter(column -> !dateColumns.contains(column))
                .forEach(column -> choices.put(column, hub.choices(column)));
        choices.putIfAbsent("target", hub.choices("target"));
        String stated = Json.readIfPresent(hub.folder().resolve("hub-config/target-data.json"))
                .get("date_col")
                .text();
        dateNames = Stream.of(List.of(stated), dateColumns, DATES)
                .flatMap(List::stream)
                .filter(name -> !name.isEmpty())
                .distinct()
                .toList();
        for (Path file : FileName.tablesUnder(path)) {
            List<Layout> layout = new ArrayList<>();
            FixedColumnTable.readEveryRow(file, warnings, row -> {
                if (layout.isEmpty()) {
                    layout.add(new Layout(
                            row.header(),
                            partition(file, snapshots && row.header().indexOf(AS_OF) < 0)));
                }
                if (row.row().hasSeveral()) {
                    layout.get(0).read(row).forEach(rows::add);
                }
            });
        }
    }

    /** Returns whether it has a column of targets. */
    boolean namesTargets() {
        return namesTargets;
    }

    private Map<String, String> partition(Path file, boolean snapshot) {
        Map<String, String> cells = new HashMap<>();
        Matcher day = DAY.matcher(path.relativize(file).toString());
        if (snapshot && day.find()) {
            cells.put(AS_OF, day.group());
        }
        cells.putAll(FileNames.partition(
                path.relativize(file).toString().replace(file.getFileSystem().getSeparator(), "/")));
        return cells;
    }

    /** Which of a file's columns holds what. */
    private final class Layout {
        private final HeaderRow header;
        private final Map<String, String> partition;
        private final Map<String, String> headings = new LinkedHashMap<>();
        private final String date;

        /** The columns of values, each with the target that it is headed by, or the empty text. */
        private final Map<String, String> values = new LinkedHashMap<>();

        Layout(HeaderRow header, Map<String, String> partition) {
            this.header = header;
            this.partition = partition;
            choices.keySet().stream().filter(this::has).forEach(column -> headings.put(column, column));
            hub.rules().stream()
                    .flatMap(rules -> rules.columns().units().stream())
                    .filter(column -> !has(column))
                    .forEach(column -> others(cell -> hub.choices(column).all().contains(cell), true).stream()
                            .findFirst()
                            .ifPresent(heading -> headings.put(column, heading)));
            boolean byTask =
                    hub.rules().stream().anyMatch(rules -> has(rules.columns().origin()));
            date = dateNames.stream()
                    .filter(this::has)
                    .findFirst()
                    .orElseGet(() -> byTask
                            ? ""
                            : lone("dates", dateNames, cell -> Cells.date(cell).isPresent()));
            VALUES.stream().filter(this::has).findFirst().ifPresent(heading -> values.put(heading, ""));
            if (values.isEmpty()) {
                hub.targets().stream()
                        .filter(target -> header.indexOf(target.id()) >= 0)
                        .forEach(target -> values.put(header.heading(header.indexOf(target.id())), target.id()));
                namesTargets |= !values.isEmpty();
            }
            if (values.isEmpty()) {
                values.put(lone("values", VALUES, cell -> !Double.isNaN(Cells.number(cell))), "");
            }
            Set<String> keys = hub.targets().stream()
                    .flatMap(target -> target.keys().keySet().stream())
                    .collect(Collectors.toSet());
            namesTargets |= headings.containsKey("target")
                    || (!keys.isEmpty() && headings.keySet().containsAll(keys));
            headings.keySet().stream()
                    .filter(column -> !column.equals("target") && !keys.contains(column))
                    .forEach(columns::add);
        }

        private boolean has(String column) {
            return !column.isEmpty() && (partition.containsKey(column) || header.indexOf(column) >= 0);
        }

        /** Returns the headings with no part yet whose first cells pass a test: most of them, or all. */
        private List<String> others(Predicate<String> test, boolean most) {
            return header.columns()
                    .filter(column -> !headings.containsValue(header.heading(column))
                            && header.indexOf(AS_OF) != column
                            && (!most || VALUES.stream().noneMatch(name -> header.indexOf(name) == column))
                            && !header.heading(column).isEmpty())
                    .filter(column -> header.share(column, cell -> Cells.isMissing(cell) && !test.test(cell), test)
                            >= (most ? 0.5 : 1))
                    .mapToObj(header::heading)
                    .toList();
        }

        private String lone(String what, List<String> names, Predicate<String> test) {
            List<String> found = others(test, false);
            if (found.size() != 1) {
                throw new InputException(header.where() + "it is not clear which column holds the " + what
                        + ". Head it with one of: " + Phrases.list(names) + ".");
            }
            return found.get(0);
        }

        private String text(FixedColumnTable.Cursor row, String column) {
            String fixed = partition.get(column);
            return fixed != null ? fixed : row.text(column);
        }

        private LocalDate date(FixedColumnTable.Cursor row, String column) {
            return dates.computeIfAbsent(
                    text(row, column),
                    cell -> Cells.date(cell).or(() -> Cells.date(cell + "-01")).orElseGet(() -> row.date(column)));
        }

        Stream<Row> read(FixedColumnTable.Cursor row) {
            List<String> cells = Stream.concat(headings.values().stream(), Stream.of(OutputFile.TYPE, OutputFile.ID))
                    .map(heading -> text(row, heading))
                    .toList();
            Row like = templates.computeIfAbsent(
                    Stream.concat(headings.keySet().stream(), cells.stream()).toList(), unseen -> template(cells));
            return values.entrySet().stream()
                    .map(value -> new Row(
                            value.getValue().isEmpty() ? like.target() : value.getValue(),
                            like.task(),
                            date.isEmpty() || Cells.isMissing(text(row, date)) ? null : date(row, date),
                            Cells.isMissing(text(row, AS_OF)) ? LocalDate.MIN : date(row, AS_OF),
                            like.type(),
                            like.id(),
                            Cells.isMissing(row.text(value.getKey())) ? Double.NaN : row.number(value.getKey())));
        }

        private Row template(List<String> cells) {
            Map<String, String> named = new LinkedHashMap<>();
            headings.keySet()
                    .forEach(column -> named.put(
                            column, Objects.requireNonNull(choices.get(column)).spell(cells.get(named.size()))));
            Task task = new Task(named);
            String target = hub.targets().stream()
                    .filter(known -> task.get("target").equals(known.id())
                            || (!known.keys().isEmpty() && known.names(task)))
                    .map(Target::id)
                    .findFirst()
                    .orElse("");
            String id = cells.get(named.size() + 1);
            return new Row(
                    target,
                    task.only(columns),
                    null,
                    LocalDate.MIN,
                    cells.get(named.size()),
                    Cells.isMissing(id) ? "" : Cells.plain(id),
                    Double.NaN);
        }
    }
}
