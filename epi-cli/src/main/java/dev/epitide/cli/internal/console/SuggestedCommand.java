package dev.epitide.cli.internal.console;

import dev.epitide.core.Notice;
import dev.epitide.core.Remedy;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the suggestion of a notice into a whole command line. */
public final class SuggestedCommand {
    private SuggestedCommand() {}

    /** Returns the message in the command line's terms, with any suggested options added to the arguments that were given. */
    public static String in(Notice notice, List<String> given) {
        String message = OptionWording.message(notice.suggesting(List.of()));
        if (notice.suggestion().isEmpty()) {
            return message;
        }
        List<String> words = new ArrayList<>(given);
        words.addAll(
                words.contains("--") ? words.indexOf("--") : words.size(),
                notice.suggestion().stream()
                        .flatMap(remedy -> words(remedy, given))
                        .toList());
        return message + "\nThis command reads it, with the likeliest answers. Check them, and run it:\n  "
                + Stream.concat(program(), words.stream())
                        .map(SuggestedCommand::quoted)
                        .collect(Collectors.joining(" "));
    }

    /** The launcher says by what name it was called. */
    private static Stream<String> program() {
        String launcher = System.getProperty("epitide.command");
        String classes = System.getProperty("java.class.path", "");
        return launcher == null && classes.endsWith("epi.jar") && !classes.contains(File.pathSeparator)
                ? Stream.of("java", "-jar", classes)
                : Stream.of(Objects.requireNonNullElse(launcher, "epi"));
    }

    /** A remedy repeats the values that were given already, where an option adds to them. */
    private static Stream<String> words(Remedy remedy, List<String> given) {
        String name = OptionWording.option(remedy);
        if (remedy.arguments().isEmpty()) {
            return Stream.of(name);
        }
        return OptionWording.values(remedy).stream()
                .filter(value -> Collections.indexOfSubList(given, List.of(name, value)) < 0
                        && !given.contains(name + "=" + value))
                .flatMap(value -> value.startsWith("-") ? Stream.of(name + "=" + value) : Stream.of(name, value));
    }

    /** Double quotes serve on every system. Text that a shell would expand within them gets single ones. */
    private static String quoted(String word) {
        if (word.matches("[\\p{L}\\p{N}_./:+,@-][\\p{L}\\p{N}_./:+,@=-]*")) {
            return word;
        }
        return word.matches("[^\"$`\\\\!]*") ? '"' + word + '"' : "'" + word.replace("'", "'\\''") + "'";
    }
}
