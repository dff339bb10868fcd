package dev.epitide.cli;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Puts the library's messages in the command line's terms. The library names each remedy as a Java call, so that it need not
 * know of any option; {@code Table.dateOrder(...)} is {@code --date-order} by rule, and the other calls are listed here.
 */
final class OptionWording {
    private static final Map<String, String> PHRASES = Map.ofEntries(
            Map.entry("Panel.withPopulation(...)", "--population"),
            Map.entry("Panel.withRelated(...)", "--related"),
            Map.entry("Panel.withTarget(\"confirmed\")", "--target confirmed"),
            Map.entry("rows with Table.where(...)", "rows with --where COLUMN=VALUE"),
            Map.entry("Panel.toWeekly()", "--weekly"),
            Map.entry("Panel.asReported()", "--as-reported"),
            Map.entry("Reporting.findings()", "epi check"),
            Map.entry("Hub.validate(...)", "epi validate"),
            Map.entry("Hub.validate(file, arrival)", "epi validate --arrival"),
            Map.entry("Hub.targetData(target, file)", "--target-data TARGET=FILE"),
            Map.entry("Submission.overwrite(...)", "--overwrite"),
            Map.entry("Leaderboard.withBaseline(...)", "--baseline"),
            Map.entry("HubScores.withBaseline(...)", "--baseline"),
            Map.entry("ModelFile.save(...)", "--save"),
            Map.entry(
                    "Table.dateOrder(DAY_FIRST) or Table.dateOrder(MONTH_FIRST)",
                    "--date-order day-first or month-first"),
            Map.entry(
                    "Use Builder.fitEachStage(...) for one",
                    "Give one a value for each stage, as in --set beta=0.4,0.2"),
            Map.entry("withLoss(Loss.SQUARES)", "--set loss=squares"),
            Map.entry("withStages(...)", "--set stages=DATES"),
            Map.entry("withWindow(...)", "--set window=STEPS"),
            Map.entry("withLearningRate(...)", "--set rate=NUMBER"),
            Map.entry("with withSampling(...)", "with --set sampling=MOVES"),
            Map.entry("withRestart(true)", "--set restart=true"),
            Map.entry("withBackend(Backend.JAVA)", "--set backend=java"));

    private static final Pattern COLUMN = Pattern.compile("Table\\.column\\(\"(.*?)\", \\.{3}\\)");

    /** A method of Table or Hub, with no argument spelt out, or with a text, a character or a constant. */
    private static final Pattern TABLE_CALL =
            Pattern.compile("(?:Table|Hub)\\.(\\w+)\\((?:\\.{3}|(\".*\")|'(.)'|([A-Z_]+))?\\)");

    private OptionWording() {}

    static String of(String message) {
        String text = message;
        for (Map.Entry<String, String> phrase : PHRASES.entrySet()) {
            text = text.replace(phrase.getKey(), phrase.getValue());
        }
        return TABLE_CALL
                .matcher(COLUMN.matcher(text).replaceAll("--column $1=COLUMN"))
                .replaceAll(call -> Matcher.quoteReplacement(option(call)));
    }

    static String option(String method) {
        return "--" + method.replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    }

    static String constant(String name) {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String option(MatchResult call) {
        return Stream.of(
                        option(call.group(1)),
                        call.group(2),
                        call.group(3),
                        call.group(4) == null ? null : constant(call.group(4)))
                .filter(Objects::nonNull)
                .collect(Collectors.joining(" "));
    }
}
