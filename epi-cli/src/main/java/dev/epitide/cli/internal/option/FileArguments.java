package dev.epitide.cli.internal.option;

import dev.epitide.core.InputException;
import dev.epitide.io.Outputs;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Refuses, before any work, a command that would write over a file that it reads, write two results to one, or write where it cannot. */
public final class FileArguments {
    private static final int MOST_LINKS = 40;
    private static final Pattern TABLE = Pattern.compile("(?i).*\\.(csv|tsv|tab|xlsx|xlsm|parquet|gz|zip)");
    private static final Pattern JSON = Pattern.compile("(?i).*\\.(json|jsonl|ndjson)");
    private static final String STANDARD_OUTPUT = "standard output";

    /** A file, and what names it: an option, a parameter or a standard stream. */
    private record Named(String by, Path path) {}

    private FileArguments() {}

    /** Takes the paths of standard input and output, if those are the process's own. */
    public static void check(ParseResult given, Optional<Path> in, Optional<Path> out) throws IOException {
        List<Named> inputs = new ArrayList<>();
        Map<Named, List<String>> outputs = new LinkedHashMap<>();
        for (ArgSpec argument : new LinkedHashSet<>(given.matchedArgs())) {
            String name = argument instanceof OptionSpec option ? option.longestName() : argument.paramLabel();
            WrittenFile written =
                    argument.userObject() instanceof Field field ? field.getAnnotation(WrittenFile.class) : null;
            for (String text : argument.originalStringValues()) {
                if (written != null) {
                    outputs.put(new Named(name, Path.of(text)), List.of(written.replaces()));
                } else if (text.equals("-") && argument.auxiliaryTypes()[0] == Path.class) {
                    in.ifPresent(path -> inputs.add(new Named("standard input", path)));
                } else {
                    read(argument, name, text).forEach(path -> inputs.add(new Named(name, path)));
                }
            }
        }
        // These outputs are folders, whose files are never replaced unasked.
        boolean toFolder = given.hasMatchedOption("--submit") || given.hasMatchedOption("--as");
        outputs.keySet().removeIf(output -> toFolder && output.by().equals("--out"));
        outputs.keySet().forEach(output -> Outputs.requireWritable(output.path()));
        if (!given.hasMatchedOption("--out")) {
            out.filter(Files::isRegularFile)
                    .ifPresent(path -> outputs.put(new Named(STANDARD_OUTPUT, path), List.of()));
        }
        List<Named> earlier = new ArrayList<>();
        for (Map.Entry<Named, List<String>> output : outputs.entrySet()) {
            requireOwnFile(
                    output.getKey(),
                    earlier,
                    inputs.stream()
                            .filter(input -> !output.getValue().contains(input.by()))
                            .toList());
            earlier.add(output.getKey());
        }
    }

    /** Some options take a file or something else, such as a number or the name of a model. */
    private static List<Path> read(ArgSpec argument, String name, String text) {
        boolean mayBeFile = argument.auxiliaryTypes()[0] == Path.class
                || argument.paramLabel().contains("FILE")
                || (name.equals("--model") && ModelArguments.isFile(text));
        return Stream.of(text, text.substring(text.indexOf('=') + 1))
                .filter(path -> mayBeFile && new File(path).exists())
                .map(Path::of)
                .toList();
    }

    private static void requireOwnFile(Named output, List<Named> others, List<Named> inputs) throws IOException {
        if (Files.exists(output.path()) && !Files.isRegularFile(output.path())) {
            return;
        }
        for (Named input : inputs) {
            // A log may well lie in a hub's folder.
            if (isSame(output.path(), input.path())
                    || (!output.by().equals(STANDARD_OUTPUT) && isTableWithin(output.path(), input.path()))) {
                throw new InputException(describe(output) + " would write over "
                        + (Files.isDirectory(input.path()) ? "a table in " : "") + input.path() + ", which is read as "
                        + input.by() + ". Nothing was written. Choose another path for it.");
            }
        }
        for (Named other : others) {
            if (isSame(output.path(), other.path())) {
                throw new InputException(
                        describe(other) + " and " + describe(output)
                                + " are one file, so one result would replace the other. Nothing was written. Give each its own path.");
            }
        }
    }

    private static String describe(Named output) {
        return output.by().startsWith("-") ? output.by() + " " + output.path() : output.by();
    }

    private static boolean isSame(Path one, Path other) throws IOException {
        return (Files.exists(one) && Files.exists(other))
                ? Files.isSameFile(one, other)
                : resolved(one).equals(resolved(other));
    }

    /** Looks at each file, since the folder may hold a link to it. JSON is read only where there are no other tables. */
    private static boolean isTableWithin(Path file, Path folder) throws IOException {
        if (!Files.isDirectory(folder) || !Files.exists(file)) {
            return false;
        }
        List<Path> all = filesUnder(folder);
        boolean plain = all.stream().map(Path::toString).anyMatch(TABLE.asMatchPredicate());
        for (Path other : all) {
            String name = other.toString();
            if (((plain ? TABLE : JSON).matcher(name).matches() || name.endsWith(".txt"))
                    && Files.isSameFile(file, other)) {
                return true;
            }
        }
        return false;
    }

    /** A file that vanishes meanwhile, as another writer's temporary one does, is passed over. */
    private static List<Path> filesUnder(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                if (failure instanceof NoSuchFileException) {
                    return FileVisitResult.CONTINUE;
                }
                throw failure;
            }
        });
        return files;
    }

    /** Returns whether a path, which need not exist, is another or lies beneath it. */
    public static boolean isWithin(Path inner, Path outer) {
        try {
            return inner.toFile()
                    .getCanonicalFile()
                    .toPath()
                    .startsWith(outer.toFile().getCanonicalFile().toPath());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Follows links, also to a file that does not exist yet. */
    private static Path resolved(Path path) throws IOException {
        Path target = path.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target) && links < MOST_LINKS; links++) {
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        Path folder = target.getParent();
        return folder != null && Files.exists(folder)
                ? folder.toRealPath().resolve(target.getFileName())
                : target.normalize();
    }
}
