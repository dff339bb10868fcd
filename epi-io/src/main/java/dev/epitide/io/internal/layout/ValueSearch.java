package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.model.ActiveCases;
import dev.epitide.io.internal.layout.TableLayout.ValueColumn;
import dev.epitide.io.internal.notation.HeadingVocabulary;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.notation.Topic;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellText;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the columns of values, or that each row is a case. */
final class ValueSearch {
    private static final int MOST_CLASSES = 12;

    private final HeaderRow header;
    private final TableOptions options;
    private final DatedSample sample;
    private final List<Integer> location;

    /** The columns that tell series apart: those of the location, and the further keys. */
    private final List<Integer> naming;

    final List<Integer> numeric;

    /** The columns whose numbers stand for classes. */
    private final List<Integer> classes;

    /** Takes the columns that hold no date, those of them that hold the location, and those of the further keys. */
    ValueSearch(
            HeaderRow header,
            TableOptions options,
            DatedSample sample,
            List<Integer> open,
            List<Integer> location,
            List<Integer> keys) {
        naming = Stream.concat(location.stream(), keys.stream()).toList();
        this.header = header;
        this.options = options;
        this.sample = sample;
        this.location = location;
        List<Integer> numbers = open.stream()
                .filter(column -> !location.contains(column) && holdsValues(column))
                .toList();
        classes = numbers.stream().filter(this::holdsClasses).toList();
        List<Integer> all =
                numbers.stream().filter(column -> !classes.contains(column)).toList();
        List<Integer> plain = all.stream()
                .filter(column -> !HeadingVocabulary.isWeek(header.heading(column)))
                .toList();
        List<Integer> filled =
                plain.stream().filter(column -> !holdsOnlyMarks(column)).toList();
        numeric = plain.isEmpty()
                ? all.stream().filter(this::countsByWeek).toList()
                : filled.size() == 1 ? filled : plain;
    }

    private boolean holdsValues(int column) {
        String heading = header.heading(column);
        double numbers = header.share(column, cell -> NumberParser.isMissing(cell, options), NumberParser::isNumber);
        return !HeadingVocabulary.isNotACount(heading)
                && !HeadingVocabulary.isLocation(heading)
                && !HeadingVocabulary.isYear(heading)
                && (numbers >= 0.5
                        || (Double.isNaN(numbers)
                                && location.isEmpty()
                                && !CellText.key(heading).matches("notes?|comments?"))
                        || CellText.key(heading).matches("values?|cases|counts?"));
    }

    private boolean holdsClasses(int column) {
        Set<String> labels = header.labels(column);
        return HeadingVocabulary.isClass(header.heading(column))
                && labels.size() <= MOST_CLASSES
                && sample.rows().size() >= 2 * labels.size()
                && labels.stream()
                        .allMatch(label -> label.matches("\\d{1,3}(\\.0)?") || NumberParser.isMissing(label, options));
    }

    /** Beside one column of numbers, such a column is no second location. In a long table its numbers may be yet to come. */
    private boolean holdsOnlyMarks(int column) {
        return sample.rows().stream()
                        .map(row -> row.cell(column))
                        .allMatch(cell -> !cell.isEmpty() && NumberParser.isMissing(cell, options))
                && header.isWhole();
    }

    /** "Weekly total" and "Current week" hold counts. The number of a week follows from the date. */
    private boolean countsByWeek(int column) {
        return CellText.key(header.heading(column)).matches("weekly.+|(current|this)week");
    }

    /** Whether a table with no numbers is beyond doubt a list of cases. */
    boolean isListOfCases() {
        return options.value == null
                && numeric.isEmpty()
                && classes.isEmpty()
                && sample.repeats(List.of())
                && header.headings().stream()
                        .noneMatch(
                                heading -> HeadingVocabulary.isMeasure(heading) && !HeadingVocabulary.isDate(heading));
    }

    /** Asks if the rows seem to be cases: they share dates, and their numbers are ages, or stand beside a number for each case. */
    void askIfCases() {
        List<String> headings = numeric.stream().map(header::heading).toList();
        if (options.value == null
                && !options.countRows
                && !options.sum
                && sample.repeats(numeric.isEmpty() ? List.of() : naming)
                && (headings.stream().allMatch(heading -> Topic.PEOPLE.matches(heading) && !CellText.hasDigit(heading))
                        || (headings.stream().allMatch(heading -> Topic.asTarget(heading) <= 0)
                                && header.columns().anyMatch(this::numbersCases)))) {
            throw noCounts();
        }
    }

    private boolean numbersCases(int column) {
        return CellText.key(header.heading(column)).matches("id|(case|patient|person)(id|no|number)")
                && header.labels(column).size() >= sample.rows().size();
    }

    private Question noCounts() {
        return Question.of(
                List.of(
                        header.where() + "no column holds counts among " + CellText.choices(header.headings())
                                + (classes.isEmpty()
                                        ? ""
                                        : ", since " + CellText.quote(header.heading(classes.get(0)))
                                                + " seems to hold the codes of classes")
                                + ". Name one with ",
                        Action.VALUE,
                        " or, if each row is one case, use ",
                        Action.COUNT,
                        "."),
                Stream.concat(
                        Stream.of(Call.count()).filter(count -> sample.repeats(classes.isEmpty() ? List.of() : naming)),
                        classes.stream().map(header::heading).map(Call::value)));
    }

    boolean readsSeveral() {
        if (!options.series.isEmpty()) {
            return true;
        }
        Set<String> roles = numeric.stream()
                .map(column -> HeadingVocabulary.role(header.heading(column)))
                .collect(Collectors.toSet());
        if (options.value != null && (options.target != null || !options.columns.isEmpty())) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    header.file() + ": ",
                    Action.VALUE,
                    " reads one column, and ",
                    Action.TARGET,
                    " and ",
                    Action.COLUMN,
                    " are for several. Leave out one of them.");
        }
        return options.value == null
                && (options.target != null
                        || !options.columns.isEmpty()
                        || (options.severalSeries
                                && !options.countRows
                                && (ActiveCases.followFrom(roles) || roles.containsAll(List.of("I", "R")))));
    }

    /** Returns the series with roles, those named like compartments, and the target. */
    List<ValueColumn> roles() {
        Map<String, Integer> columns = new LinkedHashMap<>();
        if (!options.series.isEmpty()) {
            return stated();
        }
        options.columns.forEach((role, heading) -> columns.put(role, header.require(heading)));
        if (options.countRows && (columns.containsKey("recovered") || "confirmed".equals(options.target))) {
            columns.putIfAbsent("confirmed", header.indexOf("confirmed"));
        }
        for (int column : options.countRows ? new int[0] : header.columns().toArray()) {
            String role = HeadingVocabulary.role(header.heading(column));
            boolean wanted = HeadingVocabulary.RUNNING_TOTALS.contains(role)
                    || role.equals("suspected")
                    || (numeric.contains(column) && role.matches("[A-Z][a-z]?(\\[.*\\])?"));
            if (wanted
                    && !columns.containsValue(column)
                    && columns.putIfAbsent(role, column) != null
                    && !options.columns.containsKey(role)) {
                throw header.ambiguous(
                        "series " + role,
                        List.of(Objects.requireNonNull(columns.get(role)), column),
                        naming(role),
                        heading -> Call.column(role, heading));
            }
        }
        String target = options.target;
        if (target != null
                && !columns.containsKey(target)
                && !(Set.of("active", "removed").contains(target) && ActiveCases.followFrom(columns.keySet()))) {
            columns.put(target, header.require(target));
        }
        return columns.entrySet().stream()
                .sorted(Comparator.comparing(column -> !column.getKey().equals(target == null ? "I" : target)))
                .map(column -> new ValueColumn(column.getValue(), column.getKey()))
                .toList();
    }

    /** Returns the series that were named with their measures, the target first. */
    private List<ValueColumn> stated() {
        Map<String, Integer> columns = new LinkedHashMap<>();
        Stream.concat(options.series.keySet().stream(), options.columns.keySet().stream())
                .forEach(name -> {
                    String heading = options.columns.getOrDefault(name, name);
                    boolean absent = header.indexOf(heading) < 0 && !options.columns.containsKey(name);
                    if (absent && options.countRows && columns.isEmpty()) {
                        columns.put(name, options.value == null ? -1 : header.require(options.value));
                        return;
                    }
                    if (absent) {
                        throw new InputException(
                                Kind.MISSING_INPUT,
                                header.where() + "no column holds the series " + name + " among "
                                        + CellText.choices(header.headings()) + ". Name it with ",
                                naming(name),
                                ".");
                    }
                    columns.put(name, header.require(heading));
                });
        String chosen = options.target != null ? options.target : options.value;
        int target = chosen == null
                ? columns.values().iterator().next()
                : columns.containsKey(chosen) ? columns.get(chosen) : header.require(chosen);
        if (!columns.containsValue(target)) {
            columns.put(header.heading(target), target);
        }
        return columns.entrySet().stream()
                .sorted(Comparator.comparing(column -> column.getValue() != target))
                .map(column -> new ValueColumn(column.getValue(), column.getKey()))
                .toList();
    }

    /** Returns the one column of values, or a column for each location. */
    List<Integer> columns() {
        if (options.value != null) {
            return List.of(header.require(options.value));
        }
        if (numeric.contains(header.indexOf("value"))) {
            return List.of(header.indexOf("value"));
        }
        askIfCases();
        if (numeric.isEmpty()) {
            throw noCounts();
        }
        List<Integer> uncoded = numeric.stream()
                .filter(column -> !HeadingVocabulary.isCode(header.heading(column)))
                .toList();
        if (numeric.size() == 1 || (!location.isEmpty() && uncoded.size() == 1)) {
            return numeric.size() == 1 ? numeric : uncoded;
        }

        if (!location.isEmpty() || !classes.isEmpty()) {
            throw header.ambiguous("values", ranked(header, numeric), Action.VALUE.remedy(), Call::value);
        }
        return numeric;
    }

    /** Returns some columns with the likeliest to hold the values first. */
    static List<Integer> ranked(HeaderRow header, List<Integer> columns) {
        Map<Integer, Double> likelihoods =
                columns.stream().collect(Collectors.toMap(column -> column, column -> likelihood(header, column)));
        return columns.stream()
                .sorted(Comparator.comparing(likelihoods::get, Comparator.reverseOrder()))
                .toList();
    }

    /** Counts are whole, change, and are seldom missing. */
    private static double likelihood(HeaderRow header, int column) {
        return Topic.asTarget(header.heading(column))
                + 2 * header.share(column, cell -> false, cell -> cell.matches("\\d+(\\.0|([., ]\\d{3})*)"))
                - (header.labels(column).size() == 1 ? 6 : 0);
    }

    private static Remedy naming(String role) {
        return Action.COLUMN.as("Table.column(\"" + role + "\", ...)", role, "COLUMN");
    }
}
