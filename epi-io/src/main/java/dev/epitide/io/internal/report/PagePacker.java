package dev.epitide.io.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/**
 * Packs the pages of thousands of locations, which say the same things with other numbers. A page is cut into pieces at its tags, and each
 * piece is kept as the number of its pattern and the numbers that fill that. {@code report.js} puts them together again, to the letter.
 */
final class PagePacker {
    private static final Pattern PIECE =
            Pattern.compile("(?=<(?:li|tr|section|figure|figcaption|div|p)[ >])|(?=\\{&quot;kind)");
    private static final Pattern NUMBERS = Pattern.compile("(?<![\\w#.-])(?!50%|95%)[-.,]*+\\d[-\\d.,]*+");

    /** A tab, which escaped text never holds, stands where numbers go. */
    private final Map<String, Integer> patterns = new LinkedHashMap<>();

    String pack(String page) {
        StringJoiner packed = new StringJoiner("|");
        for (String piece : PIECE.split(page, -1)) {
            StringBuilder numbers = new StringBuilder();
            // The legends are the same everywhere, and full of numbers.
            String pattern = piece.startsWith("<figcaption")
                    ? piece
                    : NUMBERS.matcher(piece).replaceAll(found -> {
                        numbers.append(' ').append(found.group());
                        return "\t";
                    });
            packed.add(patterns.computeIfAbsent(pattern, key -> patterns.size()) + numbers.toString());
        }
        return packed.toString();
    }

    List<String> patterns() {
        return List.copyOf(patterns.keySet());
    }
}
