package dev.epitide.io.internal.table;

import dev.epitide.io.internal.source.CellText;
import java.time.LocalDate;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the ways people write one date. What only the whole column can decide is left to {@link DateColumn}. */
final class DateSpellings {
    enum Form {
        /** Year, month and day are beyond doubt. */
        CERTAIN,
        /** Two numbers that are the day and the month in some order, then the year. */
        EITHER_ORDER,
        /** A year and a week in ISO notation. */
        ISO_WEEK,
        /** A year and a week of no stated system. */
        WEEK,
        /** A year and a month. */
        MONTH,
        /** A day and a month alone. */
        NO_YEAR
    }

    /** The numbers of a date as written: for {@code CERTAIN} the month is {@code first} and the day {@code second}. */
    record Written(Form form, int year, int first, int second) {}

    private static final String TIME = "(?:(?:t|,? )\\d{1,2}[:时]\\d{2}.{0,24})?";
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4}) ?[-/.年년] ?(\\d{1,2}) ?[-/.月월] ?(\\d{1,2})[日号일.]?" + TIME);
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2}) ?([-/.]) ?(\\d{1,2}) ?\\2 ?(\\d{4}|\\d{2})" + TIME);
    private static final Pattern DAY_NAME = Pattern.compile(
            "(\\d{1,2})(?:st|nd|rd|th|er|\\.)?[-/ ]?(?:de |of )?(\\p{L}{3,})\\.?,?[-/ ]?(?:de )?(\\d{4}|\\d{2})?"
                    + TIME);
    private static final Pattern NAME_DAY =
            Pattern.compile("(\\p{L}{3,})\\.?[-/ ]?(\\d{1,2})(?:st|nd|rd|th)?(?:(?:, ?|[-/ ])(\\d{4}|\\d{2}))?" + TIME);
    private static final Pattern YEAR_NAME = Pattern.compile("(\\d{4})[-/ ](\\p{L}{3,})[-/ ](\\d{1,2})" + TIME);
    private static final Pattern WEEKDAY = Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,? ");
    private static final Pattern ISO_WEEK = Pattern.compile("(\\d{4})[- ]?w(\\d{1,2})");
    private static final Pattern WEEK =
            Pattern.compile("((?:19|20)\\d{2})(?:[-/_ ]|[- ]?(?:ew|week ?)|年第?)?(\\d{1,2})周?");
    private static final Pattern YEAR_MONTH =
            Pattern.compile("(?<year>(?:19|20)\\d{2})(?:[-/ ]?m|[-/ 年년]) ?(?<month>0?[1-9]|1[0-2]|\\p{L}{3,})[月월]?");
    private static final Pattern MONTH_YEAR =
            Pattern.compile("(?<month>0?[1-9]|1[0-2]|\\p{L}{3,})(?:\\.?,? |[-/])(?<year>(?:19|20)\\d{2})");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");
    private static final Pattern SERIAL = Pattern.compile("([1-7]\\d{4})(?:[.,]\\d+)?");
    private static final Pattern NO_YEAR =
            Pattern.compile("\\d{1,2}月\\d{1,2}[日号]?|\\d{1,2}/\\d{1,2}|\\d{1,2}\\.\\d{1,2}\\.|\\d{2}-\\d{2}");
    private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
    private static final Map<String, Integer> MONTHS = monthNames();

    private DateSpellings() {}

    private static Map<String, Integer> monthNames() {
        Map<String, Integer> names = new HashMap<>(Map.of("sept", 9, "mrz", 3));
        for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
                    names.putIfAbsent(
                            CellText.key(month.getDisplayName(style, Locale.forLanguageTag(language))),
                            month.getValue());
                }
            }
        }
        return names;
    }

    /** Reads a cell. Bare numbers count as dates only under a heading that promises dates, or weeks. */
    static Optional<Written> read(String cell, boolean underDateHeading, boolean underWeekHeading) {
        if (cell.length() < 3 || cell.length() > 60) {
            return Optional.empty();
        }
        String text = WEEKDAY.matcher(CellText.fold(cell)).replaceFirst("");
        Matcher match = YEAR_FIRST.matcher(text);
        if (match.matches() || (underDateHeading && match.usePattern(COMPACT).matches())) {
            return written(Form.CERTAIN, match.group(1), number(match, 2), number(match, 3));
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            return written(Form.EITHER_ORDER, match.group(4), number(match, 1), number(match, 3));
        }
        if (match.usePattern(ISO_WEEK).matches()) {
            return written(Form.ISO_WEEK, match.group(1), number(match, 2), 0);
        }
        if (underWeekHeading && match.usePattern(WEEK).matches()) {
            return written(Form.WEEK, match.group(1), number(match, 2), 0);
        }
        if (underDateHeading && match.usePattern(SERIAL).matches()) {
            LocalDate date = SERIAL_ZERO.plusDays(number(match, 1));
            return Optional.of(new Written(Form.CERTAIN, date.getYear(), date.getMonthValue(), date.getDayOfMonth()));
        }
        if (match.usePattern(YEAR_MONTH).matches()
                || match.usePattern(MONTH_YEAR).matches()) {
            String month = match.group("month");
            String year = match.group("year");
            return Optional.ofNullable(Character.isDigit(month.charAt(0)) ? Integer.valueOf(month) : MONTHS.get(month))
                    .flatMap(number -> written(Form.MONTH, year, number, 0));
        }
        if (match.usePattern(DAY_NAME).matches()) {
            return named(match.group(3), match.group(2), number(match, 1));
        }
        if (match.usePattern(NAME_DAY).matches()) {
            return named(match.group(3), match.group(1), number(match, 2));
        }
        if (match.usePattern(YEAR_NAME).matches()) {
            return named(match.group(1), match.group(2), number(match, 3));
        }
        return match.usePattern(NO_YEAR).matches() ? written(Form.NO_YEAR, null, 0, 0) : Optional.empty();
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }

    private static Optional<Written> named(@Nullable String year, String month, int day) {
        return Optional.ofNullable(MONTHS.get(month)).flatMap(number -> written(Form.CERTAIN, year, number, day));
    }

    /** Two-digit years run from 1969 to 2068, as in POSIX. */
    private static Optional<Written> written(Form form, @Nullable String year, int first, int second) {
        if (year == null) {
            return Optional.of(new Written(Form.NO_YEAR, 0, first, second));
        }
        int number = Integer.parseInt(year);
        return Optional.of(
                new Written(form, year.length() > 2 ? number : number + (number < 69 ? 2000 : 1900), first, second));
    }
}
