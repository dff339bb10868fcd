package dev.epitide.io.internal.source;

import dev.epitide.core.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Tells by their names which files of a folder or an archive hold tables. */
final class TableFiles {
    private static final Pattern TABLE = Pattern.compile("(?i).*\\.(csv|tsv|tab|xlsx|xlsm|parquet|gz|zip)");
    private static final Pattern JSON = Pattern.compile("(?i).*\\.(json|jsonl|ndjson)");

    /** Hidden files, those that a spreadsheet program or Spark leaves, and documents. */
    private static final Pattern NOT_DATA = Pattern.compile(
            "(?i)(.*/)?(__MACOSX/.*|\\.[^/.].*|~\\$[^/]*|_SUCCESS|(readme|licen[cs]e)[^/]*|[^/]*\\.(pdf|docx?|md|html?|xml|png|jpe?g))");

    private TableFiles() {}

    /** JSON beside other tables describes them. Files with unknown endings are tried if there is nothing else. */
    static List<String> among(Collection<String> names) {
        List<String> data =
                names.stream().filter(NOT_DATA.asMatchPredicate().negate()).toList();
        if (data.stream().anyMatch(TABLE.asMatchPredicate())) {
            return data.stream()
                    .filter(name -> TABLE.matcher(name).matches() || name.endsWith(".txt"))
                    .toList();
        }
        List<String> json = data.stream().filter(JSON.asMatchPredicate()).toList();
        return json.isEmpty() || 2 * json.size() <= data.size()
                ? data.stream().filter(name -> !json.contains(name)).toList()
                : json;
    }

    /** Returns the files, and the tables under the folders, each once. Those of a lone folder are named by their paths within it. */
    static Map<String, Path> named(List<Path> paths) throws IOException {
        Map<String, Path> files = new LinkedHashMap<>();
        Set<Path> seen = new HashSet<>();
        for (Path path : paths) {
            for (Path file : Files.isDirectory(path) ? under(path) : List.of(path)) {
                if (seen.add(Files.isRegularFile(file) ? file.toRealPath() : file)) {
                    files.put(withSlashes(paths.size() == 1 ? path.relativize(file) : file), file);
                }
            }
        }
        return files;
    }

    /** Links come last, so that latest.csv gives way to the dated file that it points to. */
    private static List<Path> under(Path folder) throws IOException {
        Map<String, Path> all = new TreeMap<>();
        Folders.filesUnder(
                        folder,
                        file -> !NOT_DATA.matcher(withSlashes(folder.relativize(file)))
                                .matches(),
                        SizeLimits.FOLDER_FILES + 1L)
                .forEach(file -> all.put(withSlashes(folder.relativize(file)), file));
        if (all.size() > SizeLimits.FOLDER_FILES) {
            throw SizeLimits.exceeded(folder.toString(), SizeLimits.FOLDER_FILES, "files");
        }
        List<Path> tables = among(all.keySet()).stream()
                .map(folder::resolve)
                .sorted(Comparator.comparing(Files::isSymbolicLink))
                .toList();
        if (tables.isEmpty()) {
            throw new InputException(
                    folder
                            + " is a folder with no table in it. Name a file, or a folder of CSV, TSV, JSON, xlsx or Parquet files.");
        }
        return tables;
    }

    private static String withSlashes(Path path) {
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }
}
