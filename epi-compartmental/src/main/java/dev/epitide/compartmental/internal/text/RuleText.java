package dev.epitide.compartmental.internal.text;

import dev.epitide.compartmental.internal.definition.ParameterRule;
import dev.epitide.compartmental.internal.definition.PriorDistribution;
import dev.epitide.core.InputException;
import dev.epitide.core.internal.text.CommaList;
import dev.epitide.core.internal.text.NumberText;
import dev.epitide.core.internal.text.Phrases;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A parameter's rule as text: {@code 0.2}, {@code 14,14,7}, {@code 0..1}, {@code normal(0,1)} or {@code normal(0,1) in 0..inf}. */
public final class RuleText {
    private static final Pattern PRIOR = Pattern.compile(
            "(?!(?:" + String.join("|", FormulaText.FUNCTIONS) + ")\\b)([a-zA-Z-]+)\\s*\\((.*?)\\)(?:\\s+in\\s+(.*))?");

    private RuleText() {}

    public static ParameterRule parse(String parameter, String text) {
        Matcher prior = PRIOR.matcher(text.strip());
        if (prior.matches()) {
            double[] bounds = bounds(prior.group(3) == null ? "-inf..inf" : prior.group(3));
            return ParameterRule.believed(prior(prior.group(1), prior.group(2)), bounds[0], bounds[1]);
        }
        if (text.contains("..")) {
            double[] bounds = bounds(text);
            return ParameterRule.fitted(parameter, bounds[0], bounds[1], false);
        }
        return ParameterRule.fixed(
                parameter,
                FormulaText.items(text).stream()
                        .filter(item -> !item.isEmpty())
                        .mapToDouble(RuleText::number)
                        .toArray());
    }

    private static PriorDistribution prior(String word, String numbers) {
        List<PriorDistribution.Family> families = List.of(PriorDistribution.Family.values());
        PriorDistribution.Family family = families.stream()
                .filter(each -> each.word().equals(word))
                .findFirst()
                .orElseThrow(() -> InputException.unknown(
                        "prior",
                        word,
                        families.stream().map(PriorDistribution.Family::word).toList()));
        List<String> items = FormulaText.items(numbers);
        if (items.size() != 2) {
            throw new InputException(
                    "The " + word + " prior has " + Phrases.count(items.size(), "number") + ". Give two.");
        }
        return new PriorDistribution(family, number(items.get(0)), number(items.get(1)));
    }

    private static double[] bounds(String text) {
        String[] ends = text.split("\\.\\.", 2);
        if (ends.length < 2) {
            throw new InputException("\"" + text.strip() + "\" are no bounds. Write them like 0..1.");
        }
        return Stream.of(ends)
                .mapToDouble(end ->
                        end.strip().matches("-?inf") ? Double.parseDouble(end.replace("inf", "Infinity")) : number(end))
                .toArray();
    }

    private static double number(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException arithmetic) {
            return FormulaText.number(text);
        }
    }

    /** Writes a rule that {@link #parse} reads back, or the empty text for a function of time or a covariate. */
    public static String format(ParameterRule rule) {
        if (rule instanceof ParameterRule.Fixed fixed) {
            return CommaList.join(fixed.values(), NumberText::exact);
        }
        if (!(rule instanceof ParameterRule.Fitted fitted)) {
            return "";
        }
        String bounds =
                (NumberText.exact(fitted.lower()) + ".." + NumberText.exact(fitted.upper())).replace("Infinity", "inf");
        return fitted.prior()
                .map(prior -> prior.family().word() + "(" + NumberText.exact(prior.first()) + ","
                        + NumberText.exact(prior.second()) + ")" + (bounds.equals("-inf..inf") ? "" : " in " + bounds))
                .orElse(bounds);
    }
}
