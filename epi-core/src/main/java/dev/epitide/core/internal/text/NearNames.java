package dev.epitide.core.internal.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a slip of the fingers was meant to be. */
public final class NearNames {
    /** A name may differ in one of so many letters. */
    private static final int LETTERS_PER_SLIP = 3;

    private static final int MOST_SLIPS = 3;
    private static final int SHORTEST_START = 3;
    private static final int LONGEST_NAME = 200;

    private NearNames() {}

    /** Returns the known name that is fewest slips away, or else the shortest that starts the same. Case and punctuation do not count. */
    public static Optional<String> of(String given, Collection<String> known) {
        String wanted = letters(given);
        // Codes such as 06 and 36 are one slip apart, and neither is meant for the other.
        if (wanted.length() > LONGEST_NAME || wanted.chars().allMatch(Character::isDigit)) {
            return Optional.empty();
        }
        int most = Math.min(MOST_SLIPS, wanted.length() / LETTERS_PER_SLIP);
        return known.stream()
                .filter(name -> Math.abs(letters(name).length() - wanted.length()) <= most
                        && slips(wanted, letters(name)) <= most)
                .min(Comparator.comparingInt((String name) -> slips(wanted, letters(name)))
                        .thenComparingInt(name -> Math.abs(letters(name).length() - wanted.length())))
                .or(() -> known.stream()
                        .filter(name -> wanted.length() >= SHORTEST_START
                                && letters(name).startsWith(wanted))
                        .min(Comparator.comparingInt(String::length)))
                .filter(name -> !name.equals(given));
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT)
                .codePoints()
                .filter(Character::isLetterOrDigit)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }

    /** The optimal string alignment distance: letters added, dropped, changed, or swapped with their neighbour. */
    static int slips(String one, String other) {
        int[][] cost = new int[one.length() + 1][other.length() + 1];
        for (int i = 0; i <= one.length(); i++) {
            for (int j = 0; j <= other.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                cost[i][j] = Math.min(
                        1 + Math.min(cost[i - 1][j], cost[i][j - 1]),
                        cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1));
                if (i > 1
                        && j > 1
                        && one.charAt(i - 1) == other.charAt(j - 2)
                        && one.charAt(i - 2) == other.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[one.length()][other.length()];
    }
}
