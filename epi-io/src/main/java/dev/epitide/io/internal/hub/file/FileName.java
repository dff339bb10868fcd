package dev.epitide.io.internal.hub.file;

import dev.epitide.core.InputException;
import dev.epitide.io.internal.hub.config.Cells;
import dev.epitide.io.internal.source.CellText;
import dev.epitide.io.internal.source.Folders;
import dev.epitide.io.internal.source.TableSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parts of {@code ROUND-TEAM-MODEL.csv}. */
public record FileName(String round, String model, String format) {
    private static final String MODEL = "[A-Za-z0-9_+]+-[A-Za-z0-9_+]+";

    /** Parquet files may name their compression, as in {@code .snappy.parquet}. */
    private static final Pattern NAME = Pattern.compile(
            "(\\d{4}-\\d{2}-\\d{2}|(?!\\d{4}-\\d{2}-)[\\w-]+)-(" + MODEL + ")(?:\\.\\w+(?=\\.parquet))?\\.(\\w+)");

    public static Optional<FileName> of(Path file) {
        Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
        return name.matches()
                ? Optional.of(new FileName(name.group(1), name.group(2), name.group(3)))
                : Optional.empty();
    }

    /** Returns the model of a file with any name: that without its date and its ending. */
    public static String modelOf(Path file) {
        return of(file).filter(name -> Cells.date(name.round).isPresent())
                .map(FileName::model)
                .orElse(String.valueOf(file.getFileName())
                        .replaceFirst("^\\d{4}-\\d{2}-\\d{2}-", "")
                        .replaceFirst("(?i)\\.(csv|tsv|xlsx|parquet|zip)(\\.gz)?$", ""));
    }

    public static boolean isModel(String teamAndModel) {
        return teamAndModel.matches(MODEL);
    }

    /** The hubverse's validator refuses a plus sign. Files that have one can still be read. */
    public static boolean isAccepted(String teamAndModel) {
        return isModel(teamAndModel) && !teamAndModel.contains("+");
    }

    public static String requireModel(String teamAndModel) {
        if (!isAccepted(teamAndModel)) {
            throw new InputException(
                    CellText.quote(teamAndModel)
                            + " is not a model's name. Write it like team-model, with one hyphen between letters, digits and _.");
        }
        return teamAndModel;
    }

    /** Returns the file itself, or the tables under a folder in the order of their paths. Hidden ones are passed over. */
    public static List<Path> tablesUnder(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        try {
            return Folders.filesUnder(
                            path,
                            file -> String.valueOf(file.getFileName())
                                    .matches("(?i)[^.].*\\.(csv(\\.gz)?|parquet|arrow)"),
                            Long.MAX_VALUE)
                    .stream()
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw TableSource.unreadable(path.toString(), e);
        }
    }

    /** Returns the files under a folder that hold the same round and model, in any format. */
    public List<Path> alike(Path folder) {
        return tablesIn(folder).stream()
                .filter(file -> of(file).filter(name -> name.round.equals(round) && name.model.equals(model))
                        .isPresent())
                .toList();
    }

    /** Returns the tables under a folder, and none if there is no such folder. */
    public static List<Path> tablesIn(Path folder) {
        return Files.isDirectory(folder) ? tablesUnder(folder) : List.of();
    }

    @Override
    public String toString() {
        return round + "-" + model + "." + format;
    }
}
