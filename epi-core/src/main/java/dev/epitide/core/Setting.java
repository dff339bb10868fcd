package dev.epitide.core;

import dev.epitide.core.internal.text.NumberText;
import java.time.DateTimeException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One setting of a forecaster: its name, meaning and default, the values it can take, and their form as text. Immutable.
 *
 * @param <T> the type of its value
 * @since 0.1.0
 */
public final class Setting<T> {
    /** The seed of all random draws. Every forecaster has it. */
    public static final Setting<Long> SEED = ofValue(
            "seed", 1L, "seed of the random draws", "a whole number", Long::valueOf, String::valueOf, seed -> true);

    private final String name;
    private final String defaultText;

    /** Null if the default has to be read from its text, which is also how one that is not valid comes to be refused. */
    private final @Nullable T defaultValue;

    private final String description;
    private final String domain;
    private final Function<String, T> parser;
    private final Function<T, String> formatter;

    /** Null if only the parser knows what is valid. */
    private final @Nullable Predicate<T> valid;

    private Setting(
            String name,
            String defaultText,
            @Nullable T defaultValue,
            String description,
            String domain,
            Function<String, T> parser,
            Function<T, String> formatter,
            @Nullable Predicate<T> valid) {
        this.name = name;
        this.defaultText = defaultText;
        this.defaultValue = defaultValue;
        this.description = description;
        this.domain = domain;
        this.parser = parser;
        this.formatter = formatter;
        this.valid = valid;
    }

    /**
     * Returns a setting of any immutable type. Its text is what the command line, a model's provenance and Spark use, so the
     * parser must give back the value that the formatter wrote.
     *
     * @param domain the valid values in words, for error messages
     * @param parser throws {@link IllegalArgumentException} or {@link DateTimeException} for text that it cannot read
     * @param valid accepts the values that the setting can take, whether they are given as values or as text
     */
    public static <T> Setting<T> ofValue(
            String name,
            T defaultValue,
            String description,
            String domain,
            Function<String, T> parser,
            Function<T, String> formatter,
            Predicate<T> valid) {
        return new Setting<>(
                name,
                formatter.apply(defaultValue),
                valid.test(defaultValue) ? defaultValue : null,
                description,
                domain,
                parser,
                formatter,
                valid);
    }

    /**
     * Returns a setting that is held as text, and read whenever it is asked for.
     *
     * @param domain the valid values in words, for error messages
     * @param parser throws {@link IllegalArgumentException} or {@link DateTimeException} for text that is not valid
     */
    public static <T> Setting<T> of(
            String name, String defaultText, String description, String domain, Function<String, T> parser) {
        return new Setting<>(name, defaultText, null, description, domain, parser, String::valueOf, null);
    }

    /** Returns a setting for a whole number from {@code min} to {@code max}. */
    public static Setting<Integer> ofInteger(String name, int defaultValue, int min, int max, String description) {
        return ofValue(
                name,
                defaultValue,
                description,
                "a whole number from " + min + " to " + max,
                Integer::valueOf,
                String::valueOf,
                value -> value >= min && value <= max);
    }

    /** Returns a setting for a number from {@code min} to {@code max}. */
    public static Setting<Double> ofNumber(
            String name, double defaultValue, double min, double max, String description) {
        return ofValue(
                name,
                defaultValue,
                description,
                "a number from " + NumberText.exact(min) + " to " + NumberText.exact(max),
                Double::valueOf,
                value -> value.isNaN() ? "NaN" : NumberText.exact(value),
                value -> value >= min && value <= max);
    }

    /** Returns a setting for one of some words, the first being the default. */
    public static Setting<String> ofChoice(String name, String description, String... choices) {
        List<String> words = List.of(choices);
        return ofValue(
                name,
                choices[0],
                description,
                "one of " + String.join(", ", words),
                word -> word,
                word -> word,
                words::contains);
    }

    /** Returns a setting that is true or false. */
    public static Setting<Boolean> ofFlag(String name, boolean defaultValue, String description) {
        return ofValue(name, defaultValue, description, "true or false", Setting::flag, String::valueOf, flag -> true);
    }

    private static boolean flag(String text) {
        return switch (text) {
            case "true" -> true;
            case "false" -> false;
            default -> throw new IllegalArgumentException(text);
        };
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

    @Nullable
    T defaultValue() {
        return defaultValue;
    }

    /** Returns whether it has values of its own, and not just a way to read text. */
    boolean typed() {
        return valid != null;
    }

    String format(T value) {
        return formatter.apply(value);
    }

    T parse(String text) {
        try {
            return parser.apply(text.strip());
        } catch (IllegalArgumentException | DateTimeException e) {
            throw new InputException(refusal(text), e);
        }
    }

    /** Returns a value that is valid, and refuses any other by the text that stands for it. */
    T check(T value, String text) {
        if (valid != null && !valid.test(value)) {
            throw new InputException(refusal(text));
        }
        return value;
    }

    private String refusal(String text) {
        return "The setting " + name + " cannot be \"" + text + "\". Give " + domain + ".";
    }
}
