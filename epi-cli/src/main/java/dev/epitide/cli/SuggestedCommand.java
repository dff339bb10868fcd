package dev.epitide.cli;

import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the Java calls on the last line of a message into a whole command line. */
final class SuggestedCommand {
    private static final Pattern CALLS = Pattern.compile("\nThese calls read it, (.*) and add them:\n  (.*)\\z");
    private static final String TEXT = "\"(?:[^\"\\\\]++|\\\\.)*+\"";

    /** The name of a method, or an argument: a text, a character or a constant. */
    private static final Pattern TOKEN =
            Pattern.compile("(?<=^|\\))\\.(\\w+)\\(|(" + TEXT + ")|'(.)'|\\.([A-Z_]+)(?=\\))");

    private SuggestedCommand() {}

    /** Puts a message in the command line's terms, with any calls at its end added to the arguments that were given. */
    static String in(String message, List<String> given) {
        Matcher calls = CALLS.matcher(message);
        if (!calls.find()) {
            return OptionWording.of(message);
        }
        List<String> words = new ArrayList<>(given);
        words.addAll(words.contains("--") ? words.indexOf("--") : words.size(), options(calls.group(2), given));
        return OptionWording.of(message.substring(0, calls.start()))
                + "\nThis command reads it, " + calls.group(1) + " and run it:\n  "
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

    private static List<String> options(String code, List<String> given) {
        List<List<String>> calls = new ArrayList<>();
        for (Matcher token = TOKEN.matcher(code); token.find(); ) {
            if (token.group(1) != null) {
                calls.add(new ArrayList<>(List.of(OptionWording.option(token.group(1)))));
            } else {
                String text = token.group(2);
                calls.get(calls.size() - 1)
                        .add(
                                text != null
                                        ? text.substring(1, text.length() - 1).replaceAll("\\\\(.)", "$1")
                                        : token.group(3) != null
                                                ? token.group(3)
                                                : OptionWording.constant(token.group(4)));
            }
        }
        return calls.stream()
                .flatMap(call -> option(call.get(0), call.subList(1, call.size()), given))
                .toList();
    }

    /** A call repeats the values that an earlier one had, where an option adds to them. */
    private static Stream<String> option(String name, List<String> arguments, List<String> given) {
        if (arguments.isEmpty()) {
            return Stream.of(name);
        }
        Stream<String> values = name.equals("--where") || name.equals("--column")
                ? arguments.stream().skip(1).map(value -> arguments.get(0) + "=" + value)
                : arguments.stream();
        return values.filter(value -> Collections.indexOfSubList(given, List.of(name, value)) < 0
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
