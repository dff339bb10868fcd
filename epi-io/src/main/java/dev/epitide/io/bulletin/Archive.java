package dev.epitide.io.bulletin;

import dev.epitide.core.InputException;
import dev.epitide.io.Outputs;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** The folder that holds a folder for each bulletin. One that is there is never changed, and a new one appears whole or not at all. */
final class Archive {
    private static final Pattern UNFINISHED = Pattern.compile("\\.epitide-(\\d{1,18})-[-0-9a-f]+\\.tmp");

    /** Writing takes seconds. An older folder is a leftover even if another process now has its writer's number. */
    private static final Duration LONGEST_WRITE = Duration.ofHours(1);

    private final Path folder;
    private final List<Edition> editions;

    private Archive(Path folder, List<Edition> editions) {
        this.folder = folder;
        this.editions = editions;
    }

    /** Fails now, and not after the analyses, if no bulletin could be added. It creates nothing. */
    static Archive open(Path folder) {
        Path existing = Stream.iterate(folder.toAbsolutePath(), Objects::nonNull, Path::getParent)
                .filter(Files::exists)
                .findFirst()
                .orElse(folder);
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new InputException(
                    existing
                            + " is not a folder that may be written. Check the permissions, or choose another for the bulletins.");
        }
        return new Archive(
                folder,
                list(folder).stream()
                        .flatMap(path -> Edition.at(path).stream())
                        .sorted(Comparator.comparing(Edition::date).thenComparingInt(Edition::number))
                        .toList());
    }

    private static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        try (Stream<Path> all = Files.list(folder)) {
            return all.toList();
        } catch (IOException e) {
            throw new UncheckedIOException(folder + " could not be listed: " + e.getMessage(), e);
        }
    }

    /** Returns the last edition of each date up to one, in order. */
    List<Edition> until(LocalDate date) {
        SortedMap<LocalDate, Edition> last = new TreeMap<>();
        editions.stream()
                .filter(edition -> !edition.date().isAfter(date))
                .forEach(edition -> last.put(edition.date(), edition));
        return List.copyOf(last.values());
    }

    /** Returns the last edition of a date, if it has just these files, by name. */
    Optional<Edition> holding(LocalDate date, Map<String, String> files) {
        return last(date)
                .filter(edition -> files.entrySet().stream()
                        .allMatch(file -> holds(edition.folder().resolve(file.getKey()), file.getValue())));
    }

    private Optional<Edition> last(LocalDate date) {
        return editions.stream().filter(edition -> edition.date().equals(date)).reduce((first, later) -> later);
    }

    private static boolean holds(Path file, String text) {
        try {
            return Arrays.equals(Files.readAllBytes(file), text.getBytes(StandardCharsets.UTF_8));
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** Writes the files to a hidden folder, and then renames that. */
    Edition add(LocalDate date, Map<String, String> files) {
        Edition edition = IntStream.iterate(last(date).map(Edition::number).orElse(0) + 1, number -> number + 1)
                .mapToObj(number -> Edition.in(folder, date, number))
                .filter(next -> !Files.exists(next.folder(), LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
        Path unfinished = unfinished();
        Thread onShutdown = new Thread(() -> discard(unfinished), "epitide-cleanup");
        Runtime.getRuntime().addShutdownHook(onShutdown);
        try {
            Files.createDirectories(unfinished);
            files.forEach((name, text) -> Outputs.write(unfinished.resolve(name), out -> out.write(text)));
            Files.move(unfinished, edition.folder(), StandardCopyOption.ATOMIC_MOVE);
            return edition;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    edition.folder() + " could not be written, and no bulletin was changed: " + e.getMessage(), e);
        } finally {
            discard(unfinished);
            try {
                Runtime.getRuntime().removeShutdownHook(onShutdown);
            } catch (IllegalStateException shuttingDown) {
                // The hook has started, and will find nothing.
            }
        }
    }

    /** It is renamed first, so that anyone who still writes to it fails, and cannot publish a part. */
    private void discard(Path unfinished) {
        File taken = unfinished().toFile();
        if (unfinished.toFile().renameTo(taken)) {
            FileUtils.deleteQuietly(taken);
        }
    }

    private Path unfinished() {
        return folder.resolve(".epitide-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID() + ".tmp");
    }

    /** Deletes what runs left that were killed outright. */
    void removeLeftovers() {
        for (Path path : list(folder)) {
            Matcher name = UNFINISHED.matcher(String.valueOf(path.getFileName()));

            if (name.matches()
                    && (ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
                            || Instant.ofEpochMilli(path.toFile().lastModified())
                                    .plus(LONGEST_WRITE)
                                    .isBefore(Instant.now()))) {
                discard(path);
            }
        }
    }
}
