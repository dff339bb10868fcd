package dev.epitide.cli.internal.option;

import dev.epitide.cli.internal.console.Console;
import dev.epitide.cli.internal.console.SuggestedCommand;
import dev.epitide.compartmental.CompartmentalModel;
import dev.epitide.core.Forecaster;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Model;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.SeriesKey;
import dev.epitide.io.Table;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that say how a table is read. */
public final class TableArguments {
    public static final String FILES =
            "The table, or - for standard input. Several files or a folder are parts of one table or, with dates in their names, its versions.";

    @Spec(Spec.Target.SELF)
    CommandSpec own = CommandSpec.create();

    @Option(names = "--date", paramLabel = "COL", description = "The column of dates.")
    @Nullable
    String date;

    @Option(
            names = "--location",
            paramLabel = "COL",
            description = "The column of locations. Repeat it to join several.")
    List<String> location = new ArrayList<>();

    @Option(
            names = "--value",
            paramLabel = "COL",
            description = "The column of values. Repeat it to forecast several together.")
    List<String> values = new ArrayList<>();

    @Option(names = "--only", paramLabel = "LOCATION", description = "Keep this location. Repeatable.")
    public List<String> only = new ArrayList<>();

    @Option(
            names = "--where",
            paramLabel = "COL=VALUE",
            description = "Keep rows with this value. Repeatable: the same column means or, another means and.")
    public List<String> where = new ArrayList<>();

    @Option(names = "--from", paramLabel = "DATE", description = "The first date to keep.")
    @Nullable
    LocalDate from;

    @Option(names = "--until", paramLabel = "DATE", description = "The last date to keep.")
    @Nullable
    LocalDate until;

    @Option(
            names = "--as-of",
            paramLabel = "DATE",
            description = "Take a table with versions, or a list of cases, as it stood on this date.")
    @Nullable
    LocalDate asOf;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The worksheet, or the file in a zip.")
    @Nullable
    String sheet;

    @Option(names = "--sum", description = "Add up rows that share a location and date.")
    boolean sum;

    @Option(names = "--count", description = "Each row is one case, or as many as --value says.")
    boolean count;

    @Option(
            names = "--reported",
            paramLabel = "COL",
            description = "The date or the delay of report of each row, which adds to those before it.")
    @Nullable
    String reported;

    @Option(
            names = "--versions",
            paramLabel = "COL",
            description = "The date of each version. Default: as_of, issue, version or vintage.")
    @Nullable
    String versions;

    @Option(
            names = "--absent",
            paramLabel = "MEANING",
            description = "What a date with no row is: missing (default) or zero.")
    Table.@Nullable Absent absent;

    @Option(names = "--as-reported", description = "Make no repairs for calendars, backlogs or late reports.")
    boolean asReported;

    @Option(names = "--percent", description = "The values are percentages, and cannot pass 100.")
    boolean percent;

    @Option(names = "--max", paramLabel = "N", description = "The values cannot pass this.")
    @Nullable
    Double maximum;

    @Option(names = "--weekly", description = "Sum days into weeks: Sunday to Saturday, or as --weeks says.")
    boolean weekly;

    @Option(names = "--cumulative", description = "The values are running totals; work on new counts.")
    boolean cumulative;

    @Option(names = "--totals", description = "With --cumulative: answer in running totals.")
    boolean totals;

    @Option(names = "--level", description = "The values are a level, such as occupied beds.")
    boolean level;

    @Option(names = "--population", paramLabel = "N", description = "The population of every location.")
    @Nullable
    Double population;

    @Option(names = "--locations", paramLabel = "FILE", description = "A table of location,location_name,population.")
    public @Nullable Path locations;

    @Option(names = "--related", paramLabel = "FILE", description = "Older or similar series to learn from.")
    public @Nullable Path related;

    @Mixin
    LinkArguments links = new LinkArguments();

    @Option(
            names = "--hierarchy",
            paramLabel = "FILE",
            description = "A table of location,parent: parents are forecast too, and each path adds up.")
    @Nullable
    Path hierarchy;

    @Option(
            names = "--column",
            paramLabel = "ROLE=COL",
            description =
                    "The column of confirmed, recovered, deaths, suspected, a compartment, or a series that the model observes.")
    Map<String, String> columns = new LinkedHashMap<>();

    @Option(
            names = "--target",
            paramLabel = "SERIES",
            description = "Which of several series to forecast. Default: active.")
    @Nullable
    String target;

    @Option(
            names = "--negatives",
            paramLabel = "POLICY",
            description = "For negative counts and falling totals: keep (default), zero, missing, backfill or refuse.")
    Table.Negatives negatives = Table.Negatives.KEEP;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "day-first or month-first.")
    Table.@Nullable DateOrder dateOrder;

    @Option(
            names = "--weeks",
            paramLabel = "SYSTEM",
            description = "How weeks are numbered and when they end: iso (Sunday) or mmwr (Saturday).")
    Table.@Nullable Weeks weeks;

    @Option(names = "--decimal", paramLabel = "MARK", description = "The decimal mark: a point or a comma.")
    @Nullable
    Character decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The text's encoding, such as GBK.")
    @Nullable
    Charset encoding;

    @Option(names = "--missing", paramLabel = "TEXT", description = "Read this cell as unknown. Repeatable.")
    List<String> missing = new ArrayList<>();

    public Optional<LocalDate> asOf() {
        return Optional.ofNullable(asOf);
    }

    /** Returns the names of all these options. */
    public String[] names() {
        return own.options().stream().map(OptionSpec::longestName).toArray(String[]::new);
    }

    public Panel read(List<Path> files, Purpose purpose, Console console) {
        return read(files, purpose, console, UnaryOperator.identity(), List.of());
    }

    /** Reads the observed values of some targets. */
    public Panel readTruth(Path file, List<String> targets, Console console) {
        return read(
                List.of(file),
                Purpose.TRUTH,
                console,
                table -> targets.contains("active") ? table.severalSeries() : table,
                List.of());
    }

    /** Reads what some methods need. */
    public Panel read(List<Path> files, Purpose purpose, Console console, List<Forecaster> methods) {
        ModelArguments.useRelated(methods, console);
        methods.stream()
                .filter(method -> !only.isEmpty() && method.poolsLocations())
                .findFirst()
                .ifPresent(method -> console.warn(Notice.of(
                        Kind.ROWS_LEFT_OUT,
                        Action.ONLY,
                        " leaves " + method.name()
                                + " no other location to learn from, which can move its forecast a lot. To learn from all and print some, use ",
                        Action.SHOW,
                        ".")));
        return read(
                files,
                purpose,
                console,
                table -> methods.stream().anyMatch(Forecaster::readsSeveralSeries) ? table.severalSeries() : table,
                methods.stream().flatMap(method -> method.definition().stream()).toList());
    }

    /** Reads what a saved model was fitted to. */
    Panel read(List<Path> files, Purpose purpose, Console console, Model saved) {
        console.options().ignore("a saved model learns nothing from it", "--related");
        return read(
                files,
                purpose,
                console,
                table -> {
                    Table own = purpose == Purpose.UPDATE ? table.forUpdateOf(saved) : table;
                    return saved.provenance().target().equals("active") ? own.severalSeries() : own;
                },
                saved.provenance().definition().stream().toList());
    }

    private static Table open(List<Path> files, Console console) {
        if (files.stream().noneMatch(file -> file.toString().equals("-"))) {
            return Table.read(files);
        }
        if (files.size() > 1) {
            throw new InputException("Standard input cannot be read together with files. Save it as a file too.");
        }
        return Table.read(console.in(), "standard input");
    }

    /** Also reads the series and covariates that the texts of some models name. */
    Panel read(
            List<Path> files, Purpose purpose, Console console, UnaryOperator<Table> needs, List<String> definitions) {
        // The table itself warns of those among these that have no bearing on it.
        console.use(
                "--date",
                "--location",
                "--value",
                "--only",
                "--where",
                "--from",
                "--until",
                "--as-of",
                "--sheet",
                "--sum",
                "--count",
                "--reported",
                "--versions",
                "--absent",
                "--weekly",
                "--cumulative",
                "--totals",
                "--level",
                "--hierarchy",
                "--column",
                "--target",
                "--negatives",
                "--date-order",
                "--weeks",
                "--decimal",
                "--encoding",
                "--missing");
        if (weekly) {
            console.use("--percent");
        }
        console.use(purpose.options());
        if (asReported && definitions.isEmpty()) {
            console.options().ignore("--as-reported turns off what it does", "--holidays");
        }
        List<CompartmentalModel> defined =
                definitions.stream().map(CompartmentalModel::parse).toList();
        if (totals && !cumulative) {
            throw new InputException("--totals needs --cumulative, which says that the column is a running total.");
        }
        if (level && cumulative) {
            throw new InputException("--level and --cumulative contradict each other. Keep one.");
        }
        Table table = needs.apply(open(files, console))
                .onNotice(notice -> {
                    if (notice.kind() == Kind.UNUSED_INPUT) {
                        console.warnInFull(notice);
                    } else if (notice.kind() != Kind.HINDSIGHT || !purpose.wantsHindsight()) {
                        console.warn(notice);
                    }
                })
                .location(location.toArray(String[]::new))
                .only(only.toArray(String[]::new))
                .missing(missing.toArray(String[]::new))
                .values(values)
                .negatives(negatives);
        table = links.applyTo(
                table,
                defined.stream().flatMap(model -> model.covariates().stream()).toList(),
                console);
        table = given(table, absent, Table::absent);
        table = given(table, versions, Table::versions);
        table = given(table, reported, Table::reported);
        table = given(table, maximum, Table::max);
        table = given(table, date, Table::date);

        table = given(table, from, Table::from);
        table = given(table, until, Table::until);
        table = given(table, asOf, Table::asOf);
        table = given(table, sheet, Table::sheet);
        table = given(table, population, Table::population);
        table = given(table, locations, Table::locations);
        table = given(table, hierarchy, Table::hierarchy);
        table = given(table, target, Table::target);
        table = given(table, dateOrder, Table::dateOrder);
        table = given(table, weeks, Table::weeks);
        table = given(table, decimal, Table::decimal);
        table = given(table, encoding, Table::encoding);
        table = asReported ? table.asReported() : table;
        table = percent ? table.percent() : table;
        table = sum ? table.sum() : table;
        table = count ? table.count() : table;
        table = weekly ? table.weekly() : table;
        table = level ? table.level() : totals ? table.totals() : cumulative ? table.cumulative() : table;

        for (Map.Entry<String, String> column : columns.entrySet()) {
            table = table.column(column.getKey(), column.getValue());
        }
        for (Map.Entry<String, Measure> series : defined.stream()
                .flatMap(model -> model.series().entrySet().stream())
                .toList()) {
            table = table.series(series.getKey(), series.getValue());
        }
        for (String filter : where) {
            Map.Entry<String, String> sides = sides(filter);
            table = table.where(sides.getKey(), sides.getValue());
        }
        Panel panel = links.withLeadFiles(table.toPanel(), asOf, console);
        console.keys().addAll(panel.keys());
        return related == null ? panel : panel.withRelated(related(related, console));
    }

    static Map.Entry<String, String> sides(String filter) {
        int sign = filter.indexOf('=');
        if (sign < 0) {
            throw new InputException("--where " + filter + " has no value. Write it like --where age=all.");
        }
        return Map.entry(filter.substring(0, sign), filter.substring(sign + 1));
    }

    /** Returns the columns of a hub file that tell its series apart, beside the location. */
    public List<String> keyColumns() {
        return Stream.concat(links.keys.stream(), Stream.of(SeriesKey.TARGET).filter(name -> values.size() > 1))
                .toList();
    }

    public static Panel related(Path file, Console console) {
        return readPlain(file, "--related", console);
    }

    /** Reads the file of an option, to which no other option applies. */
    static Panel readPlain(Path file, String option, Console console) {
        try {
            return Table.read(file).onNotice(console::warn).toPanel();
        } catch (InputException e) {
            throw new InputException(
                    "Options do not apply to the file of " + option
                            + ". If it needs any, give it what epi read prints.\n"
                            + SuggestedCommand.in(e.notice(), List.of("read", file.toString())),
                    e);
        }
    }

    private static <T> Table given(Table table, @Nullable T option, BiFunction<Table, T, Table> apply) {
        return option == null ? table : apply.apply(table, option);
    }
}
