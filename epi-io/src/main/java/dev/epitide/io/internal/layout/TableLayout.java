package dev.epitide.io.internal.layout;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.notation.NumberParser;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.source.CellGrid;
import dev.epitide.io.internal.source.CellRow;
import dev.epitide.io.internal.source.CellText;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which columns of a table hold what. It guesses only where one reading is possible, and otherwise asks. */
public final class TableLayout {
    /** A column of values. The location, the series or the date is that of its heading, as the layout has it. Its index is -1 for a count of the rows. */
    public record ValueColumn(int index, String name) {}

    public enum Shape {
        /** A row for each location and date, and a column for each series. */
        LONG,
        /** A row for each date, and a column for each location. */
        LOCATIONS_ACROSS,
        /** A row for each location, and a column for each date. */
        DATES_ACROSS,
        /** A row for each case, or for as many as its columns of values say. */
        CASES
    }

    public final HeaderRow header;

    /** The rows below the headings that pass the user's filters, and the columns that those look at. */
    public final CellGrid rows;

    /** The files, if there are several. */
    public final Optional<StackedFiles> files;

    public final Set<Integer> filtered;
    public final Shape shape;
    public final DateLayout date;

    public final VersionColumn versions;

    public final int population;
    public final List<Integer> location;

    /** The further columns that name a series. */
    public final List<Integer> keys;

    /** The columns that are read as numbers, with the covariates last. */
    public final List<ValueColumn> values;

    /** The columns that are linked to the values: the leads, the source, and those that are known ahead. */
    public final List<ValueColumn> covariates;

    /** The columns that are not read. */
    public final List<Integer> spare;

    /** The spare columns that could have been the values. */
    public final List<Integer> rivals;

    /** Whether the value columns are series with roles, such as confirmed and recovered. */
    public final boolean several;

    public TableLayout(HeadedTable table, TableOptions options) throws IOException {
        String file = table.header().file();
        RowFilter filter = new RowFilter(table.grid(), table.header(), options.where);
        rows = filter;
        files = table.grid() instanceof StackedFiles several ? Optional.of(several) : Optional.empty();
        filtered = filter.columns();
        header = filter.header();
        versions = VersionColumn.find(header, options);
        DateLayout asOf = versions.dates();
        population = header.indexOf("population");
        List<Integer> named = options.location.stream().map(header::require).toList();
        int value = options.value == null ? -1 : header.indexOf(options.value);
        keys = options.keys.stream().map(header::require).distinct().toList();
        List<Integer> further =
                options.values.stream().skip(1).map(header::require).toList();
        covariates = named(linked(options)
                .flatMap(link -> link.getValue().stream())
                .map(header::require)
                .distinct()
                .toList());
        requireOneRole(options);
        Set<Integer> aside = Stream.of(covariates.stream().map(ValueColumn::index), keys.stream(), further.stream())
                .flatMap(columns -> columns)
                .collect(Collectors.toSet());
        Set<Integer> taken = new HashSet<>(named);
        taken.addAll(aside);
        taken.addAll(List.of(asOf.column(), value));
        List<Integer> across = HeaderSearch.datesAcross(header, options);
        date = across.isEmpty()
                ? new DateSearch(header, options).choose(taken, options.countRows)
                : DateLayout.written(header, -1, options);
        List<Integer> others = header.columns()
                .filter(column -> !date.parts().contains(column)
                        && column != asOf.column()
                        && !across.contains(column)
                        && !aside.contains(column))
                .boxed()
                .toList();
        DatedSample sample = DatedSample.of(header, date, asOf);
        location = !named.isEmpty()
                ? named
                : new LocationSearch(header, options, sample.rows(), !across.isEmpty() || sample.repeats(keys))
                        .candidates(
                                others.stream()
                                        .filter(column -> column != value)
                                        .toList(),
                                filtered);
        ValueSearch search = new ValueSearch(header, options, sample, others, location, keys);
        if (named.isEmpty() && location.size() > 1) {
            if (across.isEmpty()) {
                search.askIfCases();
            }
            throw header.ambiguous(
                    "location", location, Action.LOCATION.remedy(), column -> Call.location(List.of(column)));
        }
        several = across.isEmpty() && search.readsSeveral();
        List<ValueColumn> targets;
        if (!across.isEmpty()) {
            shape = Shape.DATES_ACROSS;
            targets = named(across);
        } else if (options.countRows || search.isListOfCases()) {
            if (options.date == null && date.kind() == DateLayout.Kind.PERIOD) {
                throw header.ambiguous("date", date.parts(), Action.DATE.remedy(), Call::date);
            }
            shape = Shape.CASES;
            targets = several ? search.roles() : options.value == null ? List.of() : named(search.columns());
        } else if (several) {
            shape = Shape.LONG;
            targets = search.roles();
        } else {
            List<Integer> columns = search.columns();
            shape = columns.size() > 1 ? Shape.LOCATIONS_ACROSS : Shape.LONG;
            targets = columns.size() > 1 ? new LocationHeadings(header, columns, options).locations() : named(columns);
        }
        if (shape != Shape.LONG) {
            linked(options).filter(link -> !link.getValue().isEmpty()).forEach(link -> {
                throw new InputException(
                        Kind.INVALID_INPUT,
                        file + ": ",
                        link.getKey(),
                        " needs a row for each location and date, and one column of values. Name that with ",
                        Action.VALUE,
                        ", or reshape the table.");
            });
        }
        if (!further.isEmpty() && (several || !hasSeriesAcross(shape, targets))) {
            throw new InputException(
                    Kind.INVALID_INPUT,
                    file + (several ? ": the model reads its own series together" : " has a column for each date")
                            + ", so ",
                    Action.VALUE,
                    " can name only one column.");
        }
        values = Stream.of(targets, named(further), covariates)
                .flatMap(List::stream)
                .toList();
        Set<Integer> read = values.stream().map(ValueColumn::index).collect(Collectors.toSet());
        spare = others.stream()
                .filter(column -> !location.contains(column) && !read.contains(column) && column != population)
                .toList();
        rivals = shape == Shape.LONG && !several
                ? search.numeric.stream().filter(spare::contains).toList()
                : List.of();
    }

    /** Returns the columns that each kind of link names. */
    private static Stream<Map.Entry<Action, List<String>>> linked(TableOptions options) {
        return Stream.of(
                Map.entry(Action.COVARIATE, options.covariates),
                Map.entry(Action.FOLLOWS, Stream.ofNullable(options.follows).toList()),
                Map.entry(Action.KNOWN, options.known));
    }

    /** A column may be a lead and the source, or a lead and known ahead, but nothing else twice. */
    private void requireOneRole(TableOptions options) {
        record Role(String words, Action option, List<String> columns) {}
        List<Role> roles = List.of(
                new Role("the location", Action.LOCATION, options.location),
                new Role(
                        "the date", Action.DATE, Stream.ofNullable(options.date).toList()),
                new Role(
                        "the values",
                        Action.VALUE,
                        options.values.isEmpty()
                                ? Stream.ofNullable(options.value).toList()
                                : options.values),
                new Role("a key", Action.KEY, options.keys),
                new Role("a covariate", Action.COVARIATE, options.covariates),
                new Role(
                        "their source",
                        Action.FOLLOWS,
                        Stream.ofNullable(options.follows).toList()),
                new Role("known ahead", Action.KNOWN, options.known));
        Map<Integer, Role> first = new HashMap<>();
        for (Role role : roles) {
            for (int column : role.columns().stream()
                    .mapToInt(header::indexOf)
                    .filter(index -> index >= 0)
                    .distinct()
                    .toArray()) {
                Role earlier = first.putIfAbsent(column, role);
                if (earlier != null && earlier.option() != Action.COVARIATE && roles.indexOf(role) > 2) {
                    throw new InputException(
                            Kind.INVALID_INPUT,
                            header.where() + "the column " + CellText.quote(header.heading(column)) + " is both "
                                    + earlier.words() + " and " + role.words() + ". Name another with ",
                            role.option(),
                            ".");
                }
            }
        }
    }

    /** Returns whether each column of values is a series, and not a location or a date. */
    public boolean hasSeriesAcross() {
        return hasSeriesAcross(shape, values);
    }

    private static boolean hasSeriesAcross(Shape shape, List<ValueColumn> values) {
        return shape == Shape.LONG || (shape == Shape.CASES && !values.isEmpty());
    }

    /** Returns the start of a message about a row. */
    public String where(CellRow row) {
        return header.file() + ", " + rows.rowName(row.number()) + ": ";
    }

    public boolean hasNumbers(CellRow row) {
        return values.stream().anyMatch(column -> NumberParser.isNumber(row.cell(column.index())));
    }

    /** Returns the columns of values that are no covariates. */
    public Stream<ValueColumn> targets() {
        return values.stream().limit(values.size() - covariates.size());
    }

    /** Returns whether the heading of the values says that they are percentages. */
    public boolean headsPercent() {
        return (shape == Shape.LONG || shape == Shape.LOCATIONS_ACROSS)
                && targets().allMatch(column -> header.heading(column.index()).contains("%"));
    }

    /** Returns the name of the series that is read first. */
    public String seriesName() {
        return hasSeriesAcross() ? values.get(0).name() : shape == Shape.CASES ? "cases" : "value";
    }

    private List<ValueColumn> named(List<Integer> columns) {
        return columns.stream()
                .map(column -> new ValueColumn(column, header.heading(column)))
                .toList();
    }
}
