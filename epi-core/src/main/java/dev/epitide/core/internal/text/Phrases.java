package dev.epitide.core.internal.text;

import java.util.Collection;
import java.util.stream.Collectors;

/** The pieces that many messages share. */
public final class Phrases {
    public static final int MOST_LISTED = 20;

    private Phrases() {}

    /** Writes a count with its noun, as in "1 row" and "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Lists the first names, and counts the rest. */
    public static String list(Collection<?> names) {
        return list(names, MOST_LISTED);
    }

    public static String list(Collection<?> names, int most) {
        return names.stream().limit(most).map(Object::toString).collect(Collectors.joining(", "))
                + (names.size() > most ? " and " + (names.size() - most) + " more" : "");
    }

    /** Says that a location has fewer known values than a model needs. */
    public static String tooShort(int values, int needed) {
        return "It has " + count(values, "value") + " and the model needs " + needed
                + ". Give a longer series, or use the model auto.";
    }
}
