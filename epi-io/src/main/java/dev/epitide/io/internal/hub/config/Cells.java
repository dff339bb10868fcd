package dev.epitide.io.internal.hub.config;

import dev.epitide.core.internal.text.NumberText;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;

/** What the text of a hub's cell stands for. Hubs are read by programs, so there is one way to write a date, and no decimal comma. */
public final class Cells {
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d{2}-\\d{2}");

    private Cells() {}

    public static boolean isMissing(String cell) {
        return cell.isEmpty() || cell.equals("NA");
    }

    /** Returns {@code NaN} unless it is a finite number. */
    public static double number(String cell) {
        // Java would also take 5d and 5f.
        if (cell.isEmpty() || cell.charAt(cell.length() - 1) > '9') {
            return Double.NaN;
        }
        try {
            double number = Double.parseDouble(cell);
            return Double.isFinite(number) ? number : Double.NaN;
        } catch (NumberFormatException text) {
            return Double.NaN;
        }
    }

    public static Optional<LocalDate> date(String cell) {
        try {
            return DATE.matcher(cell).matches() ? Optional.of(LocalDate.parse(cell)) : Optional.empty();
        } catch (DateTimeException notOnTheCalendar) {
            return Optional.empty();
        }
    }

    /** Writes a number in its one form, so that 0.010 is 0.01 and 1.0 is 1. Other text stays. */
    public static String plain(String cell) {
        double number = number(cell);
        return Double.isNaN(number) ? cell : NumberText.exact(number);
    }

    /** Orders numbers by size and other text, dates included, by its characters. */
    public static int compare(String one, String other) {
        int bySize = Double.compare(number(one), number(other));
        return bySize != 0 ? bySize : one.compareTo(other);
    }
}
