package dev.epitide.cli.internal.console;

import dev.epitide.core.Notice;
import dev.epitide.core.Remedy;
import dev.epitide.core.Remedy.Action;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Words a remedy as an option. An action has the option of its own name, such as {@code --date-order}, unless it is listed here. */
public final class OptionWording {
    /** A longer argument, which may be a whole cell of a damaged file, is not repeated. */
    private static final int LONGEST_ARGUMENT = 60;

    private OptionWording() {}

    static String message(Notice notice) {
        return notice.worded(OptionWording::of).message();
    }

    public static String of(Remedy remedy) {
        return switch (remedy.action()) {
            case FINDINGS -> "epi check";
            case ALERTS -> "epi alerts";
            case TREND -> "epi trend";
            case SEASON -> "epi season";
            case VALIDATE -> "epi validate";
            case ARRIVAL -> "epi validate --arrival";
            case RESPELL, RESTORE -> remedy.wording();
            default ->
                option(remedy)
                        + values(remedy).stream()
                                .filter(value -> value.length() <= LONGEST_ARGUMENT)
                                .map(value -> remedy.action() == Action.MISSING || value.contains(" ")
                                        ? " \"" + value + '"'
                                        : " " + value)
                                .collect(Collectors.joining());
        };
    }

    public static String option(Remedy remedy) {
        return remedy.action() == Action.SETTING
                ? "--set"
                : "--" + remedy.action().name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns a value for each time that the option is given. */
    public static List<String> values(Remedy remedy) {
        List<String> arguments = remedy.arguments();
        return switch (remedy.action()) {
            case WHERE, COLUMN, SETTING ->
                arguments.stream()
                        .skip(1)
                        .map(value -> arguments.get(0) + "=" + value)
                        .toList();
            default -> arguments;
        };
    }
}
