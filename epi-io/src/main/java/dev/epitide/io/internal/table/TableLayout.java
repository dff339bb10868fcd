package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.internal.model.ActiveCases;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which columns of a table hold what. It guesses only where one reading is possible, and otherwise asks. */
final class TableLayout {
    /** A column of values. The location, the series or the date is that of its heading, as the layout has it. */
    record ValueColumn(int index, String name) {}

    enum Shape {
        /** A row for each location and date, and a column for each series. */
        LONG,
        /** A row for each date, and a column for each location. */
        LOCATIONS_ACROSS,
        /** A row for each location, and a column for each date. */
        DATES_ACROSS,
        /** A row for each case. */
        CASES
    }

    final HeaderRow header;
    final Shape shape;
    final int date;

    /** The column of years, where the date column holds week numbers; else -1. */
    final int year;

    final int asOf;
    final int population;
    final List<Integer> location;
    final List<ValueColumn> values;

    /** Whether the value columns are series with roles, such as confirmed and recovered. */
    final boolean several;

    private final TableOptions options;

    TableLayout(CellGrid grid, String file, TableOptions options) throws IOException {
        this.options = options;
        header = HeaderSearch.find(HeaderRow.top(grid, file), file, options);
        if (options.reported != null && !options.countRows) {
            throw new InputException(
                    file
                            + ": Table.reported(...) is for a list of cases. Add Table.count() or, for versions of counts, head their column as_of.");
        }
        asOf = options.reported == null ? header.indexOf("as_of") : header.require(options.reported);
        population = header.indexOf("population");
        List<Integer> across = HeaderSearch.datesAcross(header, options);
        date = across.isEmpty() ? dateColumn() : -1;
        year = date >= 0 && HeaderSearch.holdsWeekNumbers(header, date) ? HeaderSearch.yearColumn(header) : -1;
        List<Integer> others = header.columns()
                .filter(column -> column != date && column != year && column != asOf && !across.contains(column))
                .boxed()
                .toList();
        location = locationColumns(others, !across.isEmpty());
        List<Integer> numeric = others.stream()
                .filter(column -> !location.contains(column) && holdsValues(column))
                .toList();
        several = across.isEmpty() && readsSeveral(numeric);
        if (!across.isEmpty()) {
            shape = Shape.DATES_ACROSS;
            values = named(across);
        } else if (options.countRows || (options.value == null && numeric.isEmpty() && looksLikeCases())) {
            shape = Shape.CASES;
            values = List.of();
        } else if (several) {
            shape = Shape.LONG;
            values = roles(numeric);
        } else {
            values = named(valueColumns(numeric));
            shape = values.size() > 1 ? Shape.LOCATIONS_ACROSS : Shape.LONG;
        }
    }

    /** Returns whether the heading of the values says that they are percentages. */
    boolean headsPercent() {
        return (shape == Shape.LONG || shape == Shape.LOCATIONS_ACROSS)
                && values.stream()
                        .allMatch(column -> header.heading(column.index()).contains("%"));
    }

    /** Returns the name of the series that is read first. */
    String seriesName() {
        return shape == Shape.LONG ? values.get(0).name() : shape == Shape.CASES ? "cases" : "value";
    }

    private List<ValueColumn> named(List<Integer> columns) {
        return columns.stream()
                .map(column -> new ValueColumn(column, header.heading(column)))
                .toList();
    }

    private int dateColumn() {
        if (options.date != null) {
            return header.require(options.date);
        }
        List<Integer> dates = HeaderSearch.dateColumns(header, options)
                .filter(column -> column != asOf)
                .boxed()
                .toList();
        List<Integer> plain = dates.stream()
                .filter(column -> CellText.key(header.heading(column)).equals("date"))
                .toList();
        List<Integer> days = dates.stream()
                .filter(column ->
                        !HeaderSearch.holdsWeekNumbers(header, column) && !HeaderSearch.holdsMonths(header, column))
                .toList();
        List<Integer> found = plain.size() == 1 ? plain : days.isEmpty() ? dates : days;
        if (found.isEmpty()) {
            throw HeaderSearch.noDates(header.file(), header.headings());
        }
        if (found.size() > 1) {
            throw header.ambiguous("date", found, "Table.date(...)");
        }
        return found.get(0);
    }

    private List<Integer> locationColumns(List<Integer> others, boolean datesAcross) {
        if (!options.location.isEmpty()) {
            return options.location.stream().map(header::require).toList();
        }
        if (others.contains(header.indexOf("location"))) {
            return List.of(header.indexOf("location"));
        }
        List<Integer> open = others.stream()
                .filter(column -> options.value == null || column != header.indexOf(options.value))
                .toList();
        List<Integer> found = open.stream()
                .filter(column -> HeadingVocabulary.isLocation(header.heading(column)))
                .toList();
        if (found.isEmpty() && !options.countRows) {
            // Where no date comes twice, a column whose text changes is a note and not a place.
            boolean repeats = datesAcross || datesRepeat();
            found = open.stream()
                    .filter(column -> holdsNames(column)
                            && (repeats
                                    || dated().map(row -> CellText.fold(row.cell(column)))
                                                    .distinct()
                                                    .count()
                                            == 1))
                    .toList();
        }
        if (found.size() > 1) {
            throw header.ambiguous("location", found, "Table.location(...)");
        }
        return found;
    }

    private Stream<CellRow> dated() {
        return header.sample().stream()
                .filter(row -> date < 0 || row.cell(date).chars().anyMatch(Character::isDigit))
                .filter(row -> row.filled() > 1 || header.headings().size() == 1);
    }

    private boolean datesRepeat() {
        return dated().map(row -> List.of(row.cell(date), row.cell(year), row.cell(asOf)))
                        .distinct()
                        .count()
                < dated().count();
    }

    private boolean holdsNames(int column) {
        String heading = header.heading(column);
        return !HeadingVocabulary.isMeasure(heading)
                && !CellText.key(heading).matches("notes?|comments?|source|sex|gender|outcome|status|weekday|备注|性别")
                && (heading.isEmpty() || !HeadingVocabulary.isNotACount(heading))
                && dated().filter(row -> !row.cell(column).isEmpty()).count() > 0.8 * dated().count()
                && header.share(
                                column,
                                cell -> NumberParser.isMissing(cell, options),
                                cell -> cell.matches("0\\d+")
                                        || (!NumberParser.isNumber(cell)
                                                && DateSpellings.read(cell, false, false)
                                                        .isEmpty()))
                        > 0.5;
    }

    private boolean holdsValues(int column) {
        String heading = header.heading(column);
        double numbers = header.share(column, cell -> NumberParser.isMissing(cell, options), NumberParser::isNumber);
        return !HeadingVocabulary.isNotACount(heading)
                && !HeadingVocabulary.isLocation(heading)
                && !HeadingVocabulary.isYear(heading)
                && !HeadingVocabulary.isWeek(heading)
                && (numbers >= 0.5
                        || (Double.isNaN(numbers)
                                && location.isEmpty()
                                && !CellText.key(heading).matches("notes?|comments?"))
                        || CellText.key(heading).matches("values?|cases|counts?"));
    }

    private boolean looksLikeCases() {
        return datesRepeat()
                && header.headings().stream()
                        .noneMatch(
                                heading -> HeadingVocabulary.isMeasure(heading) && !HeadingVocabulary.isDate(heading));
    }

    private boolean readsSeveral(List<Integer> numeric) {
        Set<String> roles = numeric.stream()
                .map(column -> HeadingVocabulary.role(header.heading(column)))
                .collect(Collectors.toSet());
        if (options.value != null && (options.target != null || !options.columns.isEmpty())) {
            throw new InputException(
                    header.file()
                            + ": Table.value(...) reads one column, and Table.target(...) and Table.column(...) are for several. Leave out one of them.");
        }
        return options.value == null
                && (options.target != null
                        || !options.columns.isEmpty()
                        || (options.severalSeries
                                && (ActiveCases.followFrom(roles) || roles.containsAll(List.of("I", "R")))));
    }

    /** Returns the series with roles, those named like compartments, and the target. */
    private List<ValueColumn> roles(List<Integer> numeric) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        options.columns.forEach((role, heading) -> columns.put(role, header.require(heading)));
        for (int column : header.columns().toArray()) {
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
                        "Table.column(\"" + role + "\", ...)");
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

    private List<Integer> valueColumns(List<Integer> numeric) {
        if (options.value != null) {
            return List.of(header.require(options.value));
        }
        if (numeric.contains(header.indexOf("value"))) {
            return List.of(header.indexOf("value"));
        }
        if (numeric.isEmpty()) {
            throw new InputException(header.where() + "no column holds numbers among " + Phrases.list(header.headings())
                    + ". Name one with Table.value(...) or, if each row is one case, use Table.count().");
        }
        long measures = numeric.stream()
                .filter(column -> HeadingVocabulary.isMeasure(header.heading(column)))
                .count();
        if (numeric.size() > 1 && (!location.isEmpty() || (options.only.isEmpty() && 4 * measures > numeric.size()))) {
            throw header.ambiguous("values", numeric, "Table.value(...)");
        }
        return numeric;
    }
}
