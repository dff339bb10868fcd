package dev.epitide.core;

import dev.epitide.core.internal.Text;
import java.time.DateTimeException;
import java.util.List;
import java.util.function.Function;

/**
 * One setting of a forecaster: its name, meaning and default, and how its text is read.
 *
 * @param <T> the type of its value
 */
public final class Setting<T> {
    /** The seed of all random draws. Every forecaster has it. */
    public static final Setting<Long> SEED =
            of("seed", "1", "seed of the random draws", "a whole number", Long::valueOf);

    private final String name;
    private final String defaultText;
    private final String description;
    private final String domain;
    private final Function<String, T> parser;

    private Setting(String name, String defaultText, String description, String domain, Function<String, T> parser) {
        this.name = name;
        this.defaultText = defaultText;
        this.description = description;
        this.domain = domain;
        this.parser = parser;
    }

    /**
     * Returns a setting of any type.
     *
     * @param domain the valid values in words, for error messages
     * @param parser throws {@link IllegalArgumentException} or {@link DateTimeException} for text that is not valid
     */
    public static <T> Setting<T> of(
            String name, String defaultText, String description, String domain, Function<String, T> parser) {
        return new Setting<>(name, defaultText, description, domain, parser);
    }

    /** Returns a setting for a whole number from {@code min} to {@code max}. */
    public static Setting<Integer> ofInteger(String name, int defaultValue, int min, int max, String description) {
        return of(
                name, Integer.toString(defaultValue), description, "a whole number from " + min + " to " + max, text ->
                        (int) inRange(Integer.parseInt(text), min, max));
    }

    /** Returns a setting for a number from {@code min} to {@code max}. */
    public static Setting<Double> ofNumber(
            String name, double defaultValue, double min, double max, String description) {
        return of(
                name,
                Text.exact(defaultValue),
                description,
                "a number from " + Text.exact(min) + " to " + Text.exact(max),
                text -> inRange(Double.parseDouble(text), min, max));
    }

    /** Returns a setting for one of some words, the first being the default. */
    public static Setting<String> ofChoice(String name, String description, String... choices) {
        List<String> valid = List.of(choices);
        return of(name, choices[0], description, "one of " + String.join(", ", valid), text -> {
            if (!valid.contains(text)) {
                throw new IllegalArgumentException(text);
            }
            return text;
        });
    }

    /** Returns a setting that is true or false. */
    public static Setting<Boolean> ofFlag(String name, boolean defaultValue, String description) {
        Setting<String> words = ofChoice(name, description, "true", "false");
        return of(
                name,
                Boolean.toString(defaultValue),
                description,
                "true or false",
                words.parser.andThen(Boolean::valueOf));
    }

    private static double inRange(double value, double min, double max) {
        if (!(value >= min && value <= max)) {
            throw new IllegalArgumentException(Double.toString(value));
        }
        return value;
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what it controls. */
    public String description() {
        return description;
    }

    /** Returns the valid values, in words. */
    public String domain() {
        return domain;
    }

    String defaultText() {
        return defaultText;
    }

    T parse(String text) {
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new InputException("The setting " + name + " cannot be \"" + text + "\". Give " + domain + ".", e);
        }
    }
}
