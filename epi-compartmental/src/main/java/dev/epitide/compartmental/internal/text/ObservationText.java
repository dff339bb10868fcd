package dev.epitide.compartmental.internal.text;

import dev.epitide.compartmental.internal.definition.NoiseFamily;
import dev.epitide.compartmental.internal.definition.ObservationRule;
import dev.epitide.core.InputException;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice.Kind;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads how a series is observed, as in {@code new H, reporting share, delay 5 in 3 stages, noise poisson, weight 2}. */
final class ObservationText {
    private static final Map<String, Measure> MEASURES =
            Map.of("new", Measure.NEW_COUNTS, "total", Measure.RUNNING_TOTAL, "level", Measure.LEVEL);
    private static final Pattern DELAY = Pattern.compile("(.*?)(?: days?)?(?: in (\\d{1,6}) stages?)?$");

    private ObservationText() {}

    static ObservationRule parse(String text, Names names) {
        List<String> items = FormulaText.items(text);
        String[] head = items.get(0).split(" ", 2);
        Optional<Measure> measure = Optional.ofNullable(head.length == 2 ? MEASURES.get(head[0]) : null);
        ObservationRule reading = ObservationRule.of(
                List.of((measure.isPresent() ? head[1] : items.get(0)).split(" ?\\+ ?(?![^\\[]*])")), measure);
        Set<String> given = new HashSet<>();
        for (String item : items.subList(1, items.size())) {
            String[] words = (item + " ").split(" ", 2);
            String value = words[1].strip();
            if (!given.add(words[0])) {
                throw new InputException("The " + words[0] + " is given twice. Keep one.");
            }
            reading = switch (words[0]) {
                case "reporting" -> reading.withShare(names.formula(value));
                case "delay" -> reading.withDelay(delay(value, names));
                case "noise" -> reading.withNoise(noise(value));
                case "weight" -> reading.withWeight(FormulaText.number(value));
                default ->
                    throw new InputException(
                            Kind.UNKNOWN_NAME,
                            InputException.unknown(
                                            "part of an observation",
                                            words[0],
                                            List.of("reporting", "delay", "noise", "weight"))
                                    .notice(),
                            " Join compartments with +.");
            };
        }
        return reading;
    }

    private static ObservationRule.Delay delay(String text, Names names) {
        MatchResult parts = DELAY.matcher(text).results().findFirst().orElseThrow();
        return new ObservationRule.Delay(
                names.formula(parts.group(1)),
                parts.group(2) == null ? ObservationRule.Delay.USUAL_STAGES : Integer.parseInt(parts.group(2)));
    }

    private static NoiseFamily noise(String word) {
        return switch (word) {
            case "normal", "squares" -> NoiseFamily.SQUARES;
            case "poisson" -> NoiseFamily.POISSON;
            case "negative-binomial" -> NoiseFamily.NEGATIVE_BINOMIAL;
            default -> throw InputException.unknown("noise", word, List.of("normal", "poisson", "negative-binomial"));
        };
    }
}
