package dev.epitide.io.internal.source;

import dev.epitide.core.internal.text.NameMatching;
import java.util.Collection;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The text of cells, tidied and compared. */
public final class CellText {
    private static final Pattern GUARDED = Pattern.compile("'*\\s*[=+\\-@\\t\\r＝＋－＠].*", Pattern.DOTALL);

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");

    private static final int LONGEST_HEADING = 300;
    private static final int MOST_CHOICES = 60;

    private CellText() {}

    /** Removes spaces of every kind from both ends. */
    public static String trim(String cell) {
        int from = 0;
        int to = cell.length();
        while (from < to && isSpace(cell.charAt(from))) {
            from++;
        }
        while (from < to && isSpace(cell.charAt(to - 1))) {
            to--;
        }
        return cell.substring(from, to);
    }

    private static boolean isSpace(char c) {
        return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
    }

    /** Returns the start of a text that is too long for a heading. Patterns for headings would take minutes over all of it. */
    public static String start(String text) {
        return text.length() > LONGEST_HEADING ? text.substring(0, LONGEST_HEADING) : text;
    }

    /** Returns a heading's letters and digits, in lower case. */
    public static String key(String heading) {
        String start = start(heading);
        if (!start.chars().allMatch(c -> c < 0x80)) {
            return PUNCTUATION.matcher(NameMatching.fold(start)).replaceAll("");
        }
        // Each heading is asked for dozens of times, and a table may have thousands.
        StringBuilder key = new StringBuilder(start.length());
        for (int i = 0; i < start.length(); i++) {
            if (Character.isLetterOrDigit(start.charAt(i))) {
                key.append(Character.toLowerCase(start.charAt(i)));
            }
        }
        return key.toString();
    }

    public static boolean hasDigit(String cell) {
        return cell.chars().anyMatch(Character::isDigit);
    }

    /** Puts an apostrophe before text that a spreadsheet would run as a formula. */
    public static String guard(String text) {
        return GUARDED.matcher(text).matches() ? "'" + text : text;
    }

    /** Undoes {@link #guard}, and the {@code ="01"} with which spreadsheets keep leading zeros. */
    public static String unguard(String cell) {
        if (cell.isEmpty() || cell.charAt(0) > '=') {
            return cell;
        }
        if (cell.startsWith("=\"") && cell.endsWith("\"") && cell.length() > 2) {
            return cell.substring(2, cell.length() - 1);
        }
        return cell.startsWith("'") && GUARDED.matcher(cell).matches() ? cell.substring(1) : cell;
    }

    /** Lists what the user may choose from, each as it would be typed. */
    public static String choices(Collection<String> names) {
        return names.stream().limit(MOST_CHOICES).map(name -> quote(name, 120)).collect(Collectors.joining(", "))
                + (names.size() > MOST_CHOICES ? " and " + (names.size() - MOST_CHOICES) + " more" : "");
    }

    public static String quote(String cell) {
        return quote(cell, 60);
    }

    private static String quote(String cell, int longest) {
        return '"'
                + (cell.length() > longest ? cell.substring(0, longest) + "..." : cell).replaceAll("\\p{Cntrl}", " ")
                + '"';
    }
}
