package dev.epitide.core.internal.text;

import java.util.Collection;
import java.util.stream.Collectors;

/** The pieces that many messages share. */
public final class Phrases {
    private static final int MOST_LISTED = 20;

    private Phrases() {}

    /** Writes a count with its noun, as in "1 row" and "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Lists the first names, and counts the rest. */
    public static String list(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** Says that a name is not among those known. */
    public static String unknown(String what, String name, Collection<String> known) {
        String guess = didYouMean(name, known);
        return "There is no " + what + " \"" + name + "\"." + guess
                + (guess.isEmpty() || known.size() <= MOST_LISTED ? " Choose from: " + list(known) + "." : "");
    }

    /** Asks, after a space, whether a near name was meant. If none is near, it returns the empty text. */
    public static String didYouMean(String name, Collection<String> known) {
        return NearNames.of(name, known)
                .map(near -> " Did you mean \"" + near + "\"?")
                .orElse("");
    }

    /** Says that a location has fewer known values than a model needs. */
    public static String tooShort(int values, int needed) {
        return "It has " + count(values, "value") + " and the model needs " + needed
                + ". Give a longer series, or use the model auto.";
    }
}
