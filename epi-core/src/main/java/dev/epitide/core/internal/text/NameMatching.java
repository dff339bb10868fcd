package dev.epitide.core.internal.text;

import java.text.Normalizer;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Compares names as every reader does: whatever their case, spacing or Unicode spelling. */
public final class NameMatching {
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");

    private NameMatching() {}

    /** Returns a form in which names that differ only in those ways are equal. */
    public static String fold(String name) {
        if (name.chars().allMatch(c -> c > ' ' && c < 0x7F)) {
            return name.toLowerCase(Locale.ROOT);
        }
        return SPACES.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC))
                .replaceAll(" ")
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** Returns a function that spells a name like the one known name that it matches, and leaves any other as it is. */
    public static UnaryOperator<String> spellingOf(Collection<String> known) {
        Map<String, List<String>> byFolded =
                known.stream().distinct().collect(Collectors.groupingBy(NameMatching::fold));
        return name -> {
            List<String> alike = byFolded.getOrDefault(fold(name), List.of());
            return alike.size() == 1 ? alike.get(0) : name;
        };
    }
}
