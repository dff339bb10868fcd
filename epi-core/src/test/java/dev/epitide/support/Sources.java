package dev.epitide.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the product's source files, for tests of the rules that they keep. */
public final class Sources {
    private Sources() {}

    /** Returns the Java files of a module's packages, tests left out. */
    public static List<Path> of(Path module) {
        try (Stream<Path> files = Files.walk(module.resolve("src/main/java/dev"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
