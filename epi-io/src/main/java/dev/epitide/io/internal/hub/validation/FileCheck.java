package dev.epitide.io.internal.hub.validation;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.hub.config.HubConfig;
import dev.epitide.io.internal.hub.config.HubRound;
import dev.epitide.io.internal.hub.file.FileName;
import dev.epitide.io.internal.hub.file.OutputReader;
import dev.epitide.io.internal.hub.file.Problem;
import dev.epitide.io.internal.hub.observed.Attempt;
import dev.epitide.io.internal.hub.observed.HubFolder;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Checks a file's name, place, metadata and day of arrival, and then what it holds. */
public final class FileCheck {
    /** Marks what a team has yet to write in its metadata. */
    public static final String BLANK = "FILL IN";

    private final HubFolder hub;
    private final Path file;
    private final List<Problem> faults = new ArrayList<>();

    private FileCheck(HubFolder hub, Path file) {
        this.hub = hub;
        this.file = file;
    }

    /** Returns the faults by row. Unless the day of arrival is given, being outside the round's window is a warning. */
    public static List<Problem> of(HubFolder hub, Path file, Optional<LocalDate> arrival) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file
                    + (Files.exists(file)
                            ? " is not a file. Name one round's file."
                            : " does not exist. Check the path."));
        }
        FileCheck check = new FileCheck(hub, file);
        check.check(arrival);
        return check.faults.stream()
                .sorted(Comparator.comparingInt(Problem::row))
                .toList();
    }

    private void check(Optional<LocalDate> arrival) {
        Optional<FileName> name = FileName.of(file);
        name.ifPresentOrElse(
                this::checkPlace,
                () -> fault(
                        "path",
                        "The name must be ROUND-TEAM-MODEL.csv or .parquet, with one hyphen between the team and the model."));
        Optional<HubRound> named = name.flatMap(own -> hub.config.find(own.round()));
        if (name.isPresent() && named.isEmpty()) {
            fault("round", hub.config.unknownRound(name.get().round()));
        }
        String format = String.valueOf(file.getFileName()).replaceFirst(".*\\.", "");
        named.or(this::roundInRows)
                .ifPresentOrElse(
                        round -> {
                            if (!round.rules().formats().contains(format)) {
                                fault(
                                        "format",
                                        "The hub does not take ." + format + " files. It takes "
                                                + Phrases.list(round.rules().formats()) + ".");
                            }
                            checkWindow(round, arrival);
                            if (format.equals("arrow")) {
                                declineArrow();
                            } else {
                                faults.addAll(ContentCheck.of(hub, round, file, format));
                            }
                        },
                        () -> hub.warnings.accept(
                                Notice.of(Kind.HUB_RULE, "Without a round, the rows cannot be checked.")));
    }

    /** The hub may well take it, so that is no fault. Nor may the file be called valid. */
    private void declineArrow() {
        Notice unread = Notice.of(
                Kind.HUB_RULE,
                file
                        + " is an Arrow file, which Epitide cannot read, so its rows were not checked. The hub may take it. To check it, save it as Parquet or CSV.");
        if (faults.isEmpty()) {
            throw new InputException(unread);
        }
        hub.warnings.accept(unread);
    }

    private Optional<HubRound> roundInRows() {
        return hub.config.rules().stream()
                .flatMap(rules ->
                        Attempt.of(() -> OutputReader.of(rules.columns()).read(file, "", warning -> {}))
                                .value()
                                .stream()
                                .flatMap(content -> content.outputs().stream())
                                .flatMap(output -> hub.config.find(output.task.get(rules.idColumn())).stream()))
                .findFirst();
    }

    private void checkPlace(FileName name) {
        if (!FileName.isAccepted(name.model())) {
            fault("path", "The names of the team and the model may hold only letters, digits and _, and no +.");
        }
        Path whole = file.toAbsolutePath().normalize();
        Path due = hub.config.outputFolder().resolve(name.model()).resolve(String.valueOf(file.getFileName()));
        Path root = whole;
        for (int level = 0; level < due.getNameCount(); level++) {
            root = Objects.requireNonNullElse(root.getParent(), root);
        }
        if (!whole.endsWith(due)) {
            fault("path", "The path must end in " + due + ".");
        } else if (name.alike(root.resolve(hub.config.outputFolder()).resolve(name.model()))
                        .size()
                > 1) {
            fault("path", "Its folder has another file for the round " + name.round() + ". Keep one.");
        }
        List<Path> folders = Stream.of(root, hub.config.folder())
                .map(top -> top.resolve(HubConfig.METADATA))
                .filter(Files::isDirectory)
                .toList();
        Optional<Path> metadata = folders.stream()
                .flatMap(folder -> metadataIn(folder, name.model()).stream())
                .findFirst();
        if (folders.isEmpty()) {
            hub.warnings.accept(Notice.of(
                    Kind.HUB_RULE,
                    "There is no folder " + HubConfig.METADATA
                            + " in the hub or beside the file, so the model's metadata was not looked for."));
        } else if (metadata.isEmpty()) {
            fault(
                    "metadata",
                    "The model has no metadata file. Add " + HubConfig.METADATA + "/" + name.model() + ".yml.");
        } else if (hasBlanks(metadata.get())) {
            hub.warnings.accept(Notice.of(
                    Kind.HUB_RULE, metadata.get() + " still says " + BLANK + ". Complete it before you send it."));
        }
    }

    public static Optional<Path> metadataIn(Path folder, String model) {
        return Stream.of(".yml", ".yaml")
                .map(ending -> folder.resolve(model + ending))
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static boolean hasBlanks(Path metadata) {
        try {
            return Files.readString(metadata, StandardCharsets.ISO_8859_1).contains(BLANK);
        } catch (IOException e) {
            throw TableSource.unreadable(metadata.toString(), e);
        }
    }

    private void checkWindow(HubRound round, Optional<LocalDate> arrival) {
        LocalDate day = arrival.orElseGet(hub.config::today);
        if (!round.takes(day)) {
            String window = "Files for the round " + round.id() + " are due"
                    + round.opens().map(date -> " from " + date).orElse("")
                    + round.closes().map(date -> " until " + date).orElse("") + ", and so not on " + day + ".";
            arrival.ifPresentOrElse(
                    given -> fault("deadline", window),
                    () -> hub.warnings.accept(
                            Notice.of(Kind.HUB_RULE, window + " That is a fault only for ", Action.ARRIVAL, ".")));
        }
    }

    private void fault(String rule, String message) {
        faults.add(new Problem(0, rule, message));
    }
}
