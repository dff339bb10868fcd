package dev.epitide.core.internal;

import dev.epitide.core.InputException;
import dev.epitide.core.TimeSeries;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and lists as they appear in messages and files, the same in every locale. */
public final class Text {
    private static final int MOST_LISTED = 20;

    private Text() {}

    /** Writes a number so that it reads back exactly, with an exponent only if it is tiny; missing is the empty text. */
    public static String exact(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e18) {
            return Long.toString((long) value);
        }
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : Double.toString(value);
        }
        BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(value) < 1e-9 ? decimal.toString() : decimal.toPlainString();
    }

    /** Writes a number for people: whole from 100,000 on, and with six significant digits below that. */
    public static String number(double value) {
        return Double.isFinite(value) && Math.abs(value) < 1e5
                ? new BigDecimal(value)
                        .round(new MathContext(6))
                        .stripTrailingZeros()
                        .toPlainString()
                : exact(Math.rint(value));
    }

    /** Writes a count with its noun, as in "1 row" and "2 rows". */
    public static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Lists the first names, and counts the rest. */
    public static String list(Collection<String> names) {
        return names.stream().limit(MOST_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    /** Splits a list at commas. The empty text has no items. */
    public static List<String> items(String text) {
        return Pattern.compile(",")
                .splitAsStream(text)
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public static InputException unknown(String what, String name, Collection<String> known) {
        return new InputException("There is no " + what + " \"" + name + "\". Choose from: " + list(known) + ".");
    }

    /** Refuses a series with fewer known values than a method needs. */
    public static void requireValues(TimeSeries series, int needed) {
        tooShort(series, needed).ifPresent(problem -> {
            throw new InputException(problem);
        });
    }

    static Optional<String> tooShort(TimeSeries series, int needed) {
        return series.observedCount() >= needed
                ? Optional.empty()
                : Optional.of("It has " + count(series.observedCount(), "value") + " and the model needs " + needed
                        + ". Give a longer series, or use the model auto.");
    }

    public static InputException noPopulation() {
        return new InputException(
                "It has no population. Give one with --population or --locations, or withPopulation() in Java.");
    }

    /** Returns a warning if a series that a model reads as counts has fractions in it. */
    public static List<String> unlessCounts(TimeSeries series) {
        return Values.allWhole(series.values())
                ? List.of()
                : List.of(
                        "The values have fractions, like rates or averages, but this model reads them as counts, so its intervals will be wrong. Give numbers of cases.");
    }
}
