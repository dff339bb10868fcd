package dev.epitide.core.internal.model;

import dev.epitide.core.Setting;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Settings whose values are a few typed choices, each written as a word. */
public final class ChoiceSettings {
    private ChoiceSettings() {}

    /** Returns a setting for the constants of an enum, the first being the default. */
    public static <E extends Enum<E>> Setting<E> ofEnum(String name, String description, Class<E> type) {
        return of(name, description, List.of(type.getEnumConstants()), ChoiceSettings::word);
    }

    /** Returns a setting for some choices, the first being the default. */
    public static <T> Setting<T> of(String name, String description, List<T> choices, Function<T, String> word) {
        return Setting.ofValue(
                name,
                choices.get(0),
                description,
                choices.stream().map(word).collect(Collectors.joining(", ", "one of ", "")),
                text -> choices.stream()
                        .filter(choice -> word.apply(choice).equals(text))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(text)),
                word,
                choices::contains);
    }

    /** Writes {@code NEGATIVE_BINOMIAL} as {@code negative-binomial}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
