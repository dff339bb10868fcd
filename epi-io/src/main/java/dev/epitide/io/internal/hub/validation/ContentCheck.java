package dev.epitide.io.internal.hub.validation;

import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.Columns;
import dev.epitide.io.internal.hub.config.Horizons;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.config.ModelTask;
import dev.epitide.io.internal.hub.config.OutputType;
import dev.epitide.io.internal.hub.config.RoundRules;
import dev.epitide.io.internal.hub.config.Target;
import dev.epitide.io.internal.hub.config.Task;
import dev.epitide.io.internal.hub.file.HubCalendar;
import dev.epitide.io.internal.hub.file.Output;
import dev.epitide.io.internal.hub.file.OutputFile;
import dev.epitide.io.internal.hub.file.OutputReader;
import dev.epitide.io.internal.hub.file.Problem;
import dev.epitide.io.internal.hub.observed.Attempt;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks what a file holds against its round's rules. */
public final class ContentCheck {
    /** Archives, workbooks and UTF-16 all have a zero byte this early. */
    private static final int HEAD_BYTES = 16;

    private final HubFolder hub;
    private final HubRound round;
    private final Columns columns;
    private final List<Problem> faults = new ArrayList<>();

    private ContentCheck(HubFolder hub, HubRound round) {
        this.hub = hub;
        this.round = round;
        columns = round.columns();
    }

    public static List<Problem> of(HubFolder hub, HubRound round, Path file, String format) {
        ContentCheck check = new ContentCheck(hub, round);
        Attempt<OutputFile> read =
                Attempt.of(() -> OutputReader.of(round.columns()).read(file, "", hub.warnings));
        read.value()
                .ifPresentOrElse(
                        content -> check.check(content, format, file),
                        () -> check.faults.add(
                                new Problem(0, "format", read.problem().message())));
        return check.faults;
    }

    private static String head(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw TableSource.unreadable(file.toString(), e);
        }
    }

    private void check(OutputFile content, String format, Path file) {
        String head = head(file);
        if (content.headings().isEmpty()) {
            faults.add(new Problem(0, "required", "The file has no rows under its headings."));
            return;
        }
        if (format.equals("csv")
                ? content.separator() != ',' || head.indexOf(0) >= 0
                : format.equals("parquet") && !head.startsWith("PAR1")) {
            faults.add(new Problem(
                    0,
                    "format",
                    "The file is named ." + format + ", but is not "
                            + (format.equals("csv") ? "plain UTF-8 text with commas between its cells." : "Parquet.")));
        }
        if (!checkHeadings(content)) {
            return;
        }
        faults.addAll(content.flaws());
        CellTypes.check(hub.config, file, faults::add);
        boolean textIds = hub.config.idType().equals("character");
        List<MatchedOutput> placed = content.outputs().stream()
                .flatMap(output -> place(output).stream())
                .toList();
        placed.forEach(one -> new ValueRules(one, textIds, faults::add)
                .check(hub.populations.limit(columns, one.slot(), one.task())));
        checkDates(placed);
        RequiredTasks.absentTargets(round, placed)
                .forEach(id ->
                        faults.add(new Problem(0, "required", "The target " + id + " is required, and has no rows.")));
        Set<String> said = new HashSet<>();
        for (RequiredTasks.Gap gap : RequiredTasks.gaps(round.rules(), placed)) {
            String message = "Beside this task, " + gap.type() + " rows of " + gap.task() + " are required.";
            if (said.add(message)) {
                faults.add(gap.beside().problem("required", message));
            }
        }
        SampleRules.checkIdsAcrossEntries(placed, faults::add);
        placed.stream()
                .filter(one -> one.type().is(OutputType.SAMPLE))
                .collect(Collectors.groupingBy(one -> one.slot().entry(), LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(own ->
                        new SampleRules(columns, own.get(0).type().sampling()).check(own, faults::add, hub.warnings));
    }

    /** Returns whether the rows can be checked. */
    private boolean checkHeadings(OutputFile content) {
        List<String> wanted = Stream.concat(columns.all().stream(), OutputFile.STANDARD.stream())
                .toList();
        List<String> headings = content.headings();
        headings.stream()
                .distinct()
                .filter(heading -> !wanted.contains(heading))
                .forEach(heading -> faults.add(new Problem(
                        content.headingRow(),
                        "columns",
                        "The column " + CellText.quote(heading) + " is not one of the hub's: " + Phrases.list(wanted)
                                + ".")));
        List<String> absent =
                wanted.stream().filter(column -> !headings.contains(column)).toList();
        absent.forEach(column -> faults.add(new Problem(
                content.headingRow(),
                "columns",
                "The column " + column + " is missing, so the rows cannot be checked.")));
        return absent.isEmpty();
    }

    /** A row with another round's date is still held to the other rules. */
    private Optional<MatchedOutput> place(Output output) {
        String idColumn = round.rules().idColumn();
        Task task = idColumn.isEmpty() ? output.task : output.task.with(idColumn, round.id());
        if (!task.equals(output.task)) {
            eachRow(
                    output,
                    "round",
                    "The " + idColumn + " is " + CellText.quote(output.task.get(idColumn))
                            + ", and must be that of the file's name, " + round.id() + ".");
        }
        Optional<RoundRules.Slot> slot = round.rules().slot(task, output.type);
        if (slot.isEmpty()) {
            eachRow(output, "task", misfit(task, output.type));
        }
        return slot.map(own -> new MatchedOutput(output, own));
    }

    /** Explains by the entry that comes nearest, which is one with the row's target if there is any. */
    private String misfit(Task task, String type) {
        ModelTask nearest = round.rules().entries().stream()
                .min(Comparator.comparing(
                                (ModelTask entry) -> entry.target(task).isEmpty())
                        .thenComparing(
                                entry -> entry.misfits(task, columns.all()).size()
                                        + (entry.type(type).isEmpty() ? 1 : 0)))
                .orElseThrow();
        Optional<Target> target = nearest.target(task);
        if (target.isEmpty()) {
            return "There is no " + task.only(columns.targets()) + " in this round. It takes "
                    + Phrases.list(
                            round.rules().targets().map(Target::id).distinct().toList()) + ".";
        }
        Stream<String> cells = nearest.misfits(task, columns.all()).stream()
                .map(column -> "The " + column + " "
                        + CellText.quote(task.get(column).isEmpty() ? "NA" : task.get(column)) + " is not one for "
                        + target.get().id() + ". It takes " + nearest.choices(column) + ".");
        String types = "The output_type " + CellText.quote(type) + " is not one for "
                + target.get().id() + ". It takes "
                + Phrases.list(nearest.types().stream().map(OutputType::name).toList()) + ".";
        return Stream.concat(
                        cells,
                        Stream.of(types).filter(text -> nearest.type(type).isEmpty()))
                .collect(Collectors.joining(" "));
    }

    /** Where the hub's way of counting is not certain, the file must keep to one. */
    private void checkDates(List<MatchedOutput> placed) {
        placed.stream()
                .filter(one -> round.date().isPresent()
                        && columns.horizonOf(one.task()).isPresent()
                        && !one.task().get(columns.date()).isEmpty())
                .collect(Collectors.groupingBy(
                        one -> one.slot().target().step(),
                        TreeMap::new,
                        Collectors.mapping(MatchedOutput::output, Collectors.toList())))
                .forEach((step, outputs) -> {
                    Horizons way = hub.calendar.ways(round.rules(), step).stream()
                            .max(Comparator.comparingLong(each -> HubCalendar.agreeing(each, round, outputs)))
                            .orElseThrow();
                    for (Output output : outputs) {
                        int horizon = columns.horizonOf(output.task).orElseThrow();
                        String due = way.date(round.origin(), horizon).toString();
                        if (!due.equals(output.task.get(columns.date()))) {
                            eachRow(
                                    output,
                                    "end date",
                                    "The " + columns.date() + " is " + output.task.get(columns.date()) + ", but "
                                            + columns.horizon() + " " + horizon + " of this round ends on " + due
                                            + ".");
                        }
                    }
                });
    }

    private void eachRow(Output output, String rule, String message) {
        Arrays.stream(output.rows).forEach(row -> faults.add(new Problem(row, rule, message)));
    }
}
