package dev.epitide.io.internal.hub.observed;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Finds each target's data: in the files that the user named, or else in {@code target-data}. There the standard {@code time-series}
 * comes first, then any other table that can only be meant for the target, then {@code oracle-output}.
 */
public final class TargetData {
    private static final String SERIES = "time-series";
    private static final String ORACLE = "oracle-output";

    /** A table, and the target of its rows if they do not say. */
    private record Source(TargetTable table, String assigned) {
        List<TargetTable.Row> rowsOf(Target target) {
            List<TargetTable.Row> named = table.rows.stream()
                    .filter(row -> row.target().equals(target.id()) && row.isNumber())
                    .toList();
            if (named.isEmpty() && assigned.equals(target.id())) {
                return table.rows.stream().filter(row -> row.target().isEmpty()).toList();
            }
            return assigned.isEmpty() || assigned.equals(target.id()) ? named : List.of();
        }
    }

    private record Key(String target, Columns columns) {}

    private final HubConfig hub;
    private final List<String> candidates;
    private final Consumer<Notice> warnings;
    private final List<Source> named;
    private final Map<String, Boolean> namedTargets = new HashMap<>();
    private final Map<String, List<Source>> found = new HashMap<>();
    private final Map<Key, Attempt<TargetSeries>> series = new HashMap<>();

    /** A table with no column of targets is taken for the one series that is wanted, if the user named it, or else for the one that is possible. */
    TargetData(
            HubConfig hub,
            DataOptions options,
            Collection<Target> wanted,
            Collection<Target> possible,
            Consumer<Notice> warnings) {
        this.hub = hub;
        this.warnings = warnings;
        candidates = Target.seriesAmong(possible);
        named = options.files().stream()
                .map(file -> source(
                        new TargetTable(file.file(), true, hub, warnings), file.target(), Target.seriesAmong(wanted)))
                .toList();
        for (Source source : named) {
            if (source.assigned().isEmpty()
                    && source.table().rows.stream().allMatch(row -> row.target().isEmpty())) {
                throw new InputException(
                        Kind.INVALID_INPUT,
                        source.table().path + " does not say which target it holds. Give ",
                        Action.TARGET_DATA.as("Hub.targetData(target, file)", "TARGET=FILE"),
                        " one of: " + Phrases.list(candidates) + ".");
            }
        }
    }

    private static Source source(TargetTable table, String target, List<String> candidates) {
        return new Source(
                table,
                target.isEmpty() && !table.namesTargets() && candidates.size() == 1 ? candidates.get(0) : target);
    }

    /** Returns whether the user named data for a target, which then comes before the hub's oracle. */
    public boolean isNamed(Target target) {
        return namedTargets.computeIfAbsent(
                target.id(),
                id -> named.stream().anyMatch(source -> !source.rowsOf(target).isEmpty()));
    }

    public Optional<Oracle> oracle() {
        return place(ORACLE).stream()
                .findFirst()
                .map(source ->
                        new Oracle(source.table(), row -> row.target().isEmpty() ? source.assigned() : row.target()));
    }

    /** Refuses, with the reason, a target that has no data that can be used. */
    public TargetSeries series(Target target, Columns columns) {
        return series.computeIfAbsent(new Key(target.id(), columns), key -> Attempt.of(() -> find(target, columns)))
                .get();
    }

    private TargetSeries find(Target target, Columns columns) {
        for (String place : List.of("named", SERIES, "", ORACLE)) {
            List<Source> holding = (place.equals("named") ? named : place(place))
                    .stream().filter(source -> !source.rowsOf(target).isEmpty()).toList();
            if (holding.size() > 1) {
                throw new InputException(
                        Kind.INVALID_INPUT,
                        "Several tables could hold " + target.id() + ": "
                                + Phrases.list(holding.stream()
                                        .map(source -> source.table().path.toString())
                                        .toList()) + ". Name one with ",
                        Action.TARGET_DATA,
                        ".");
            }
            if (holding.size() == 1) {
                Source source = holding.get(0);
                if (place.isEmpty() && !source.table().namesTargets()) {
                    warnings.accept(Notice.of(
                            Kind.ASSUMPTION,
                            source.table().path,
                            " is not in a standard place, and is taken for the data of " + target.id()
                                    + ". If it is not, name that with ",
                            Action.TARGET_DATA,
                            "."));
                }
                return new TargetSeries(target, columns, source.table(), source.rowsOf(target));
            }
        }
        throw new InputException(
                Kind.INVALID_INPUT,
                "No data of " + target.id() + " was found in " + hub.folder().resolve("target-data")
                        + ". Name its table with ",
                Action.TARGET_DATA.as("Hub.targetData(target, file)", "TARGET=FILE"),
                ".");
    }

    /** Reads the tables of a standard name or, given the empty one, the others that have dates and values. */
    private List<Source> place(String name) {
        return found.computeIfAbsent(
                name,
                key -> entries().stream()
                        .filter(path ->
                                standardName(path).equals(name) && (!name.isEmpty() || Files.isRegularFile(path)))
                        .flatMap(path -> {
                            Attempt<TargetTable> table = Attempt.of(() -> new TargetTable(path, false, hub, warnings));
                            return name.isEmpty() ? table.value().stream() : Stream.of(table.get());
                        })
                        .map(table -> source(table, "", candidates))
                        .toList());
    }

    private List<Path> entries() {
        Path folder = hub.folder().resolve("target-data");
        try (Stream<Path> all = Files.isDirectory(folder) ? Files.list(folder) : Stream.empty()) {
            return all.filter(path -> Files.isDirectory(path) || path.toString().matches(".*\\.(csv(\\.gz)?|parquet)"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw TableSource.unreadable(folder.toString(), e);
        }
    }

    private static String standardName(Path path) {
        String stem = String.valueOf(path.getFileName()).replaceFirst("\\..*", "");
        return stem.equals(SERIES) || stem.equals(ORACLE) ? stem : "";
    }
}
