package dev.epitide.core.internal.text;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Several values in one text, as settings take them. */
public final class CommaList {
    private CommaList() {}

    /** Splits a list at commas. The empty text has no items. */
    public static List<String> split(String text) {
        return Pattern.compile(",")
                .splitAsStream(text)
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    /** Writes the text that {@link #split} takes apart. */
    public static <T> String join(Collection<T> items, Function<? super T, String> format) {
        return items.stream().map(format).collect(Collectors.joining(","));
    }
}
