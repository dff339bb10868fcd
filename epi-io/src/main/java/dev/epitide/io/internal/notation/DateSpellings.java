package dev.epitide.io.internal.notation;

import dev.epitide.core.internal.text.NameMatching;
import dev.epitide.io.internal.source.CellText;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the ways people write one date. What only the whole column can decide is left to {@link DateColumn}. */
public final class DateSpellings {
    public enum Form {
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
        /** A number of days, as spreadsheets count them. */
        SERIAL,
        /** A day and a month alone. */
        NO_YEAR
    }

    /**
     * The numbers of a date as written: for {@code CERTAIN} the month is {@code first} and the day {@code second}.
     *
     * @param start for a period, its first day, whose year is 0 if it is not written; the numbers are then those of its last day
     */
    public record Written(
            Form form,
            int year,
            int first,
            int second,
            @Nullable Written start) {
        public Written(Form form, int year, int first, int second) {
            this(form, year, first, second, null);
        }

        public boolean isWeek() {
            return form == Form.WEEK || form == Form.ISO_WEEK;
        }

        public boolean isDay() {
            return form == Form.CERTAIN || form == Form.EITHER_ORDER || form == Form.SERIAL;
        }

        /** Returns the day, or the last day of a month. A week needs its system. */
        public LocalDate day(boolean dayFirst, boolean serialsFrom1904) {
            return switch (form) {
                case SERIAL ->
                    (serialsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).plusDays(first);
                case MONTH -> YearMonth.of(year, first).atEndOfMonth();
                case EITHER_ORDER -> LocalDate.of(year, dayFirst ? second : first, dayFirst ? first : second);
                default -> LocalDate.of(year, first, second);
            };
        }

        public Written inYear(int other) {
            return new Written(form, other, first, second, start);
        }

        /** Returns the period that runs from another day to this one. */
        public Written since(Written day) {
            return new Written(form, year, first, second, day);
        }
    }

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
    private static final Pattern WEEK = Pattern.compile("((?:19|20)\\d{2})(?:[-/_. ]|[年년] ?第?)?(\\d{1,2})[周週주]?");
    private static final String WEEK_WORD = "(?:week|woche|semaine|semana|sem|wk|kw|ew|se|w|s|第)\\.?[ _]?";
    private static final Pattern WEEK_NUMBER = Pattern.compile("(?:" + WEEK_WORD + ")?(\\d{1,2})(?:\\.0|[周週주]|주차)?");
    private static final Pattern YEAR_WEEK =
            Pattern.compile("(?<year>(?:19|20)\\d{2})[-/_ ,]{0,2}" + WEEK_WORD + "(?<week>\\d{1,2})");
    private static final Pattern WEEK_YEAR =
            Pattern.compile("(?<word>" + WEEK_WORD + ")?(?<week>\\d{1,2})(?:[-/_. ]|, | of )(?<year>(?:19|20)\\d{2})");
    private static final Pattern MONTH_NUMBER = Pattern.compile("m?(0?[1-9]|1[0-2])(?:\\.0|[月월])?");
    private static final Pattern TERSE_MONTH = Pattern.compile("(?<year>(?:19|20)\\d{2})[._]?(?<month>0[1-9]|1[0-2])");
    private static final Pattern SHORT_MONTH = Pattern.compile("(?<month>\\p{L}{3,})\\.?[- ]'?(?<year>\\d{2})");
    private static final Pattern PERIOD_BREAK =
            Pattern.compile(" ?[-–—~〜/_] ?| (?:to|through|until|bis|au|al|a|至) |--");
    private static final Pattern YEAR_MONTH =
            Pattern.compile("(?<year>(?:19|20)\\d{2})(?:[-/ ]?m|[-/ 年년]) ?(?<month>0?[1-9]|1[0-2]|\\p{L}{3,})[月월]?");
    private static final Pattern MONTH_YEAR = Pattern.compile(
            "(?<month>0?[1-9]|1[0-2]|\\p{L}{3,})(?:\\.?,? (?:de )?|[-/]|(?<=\\p{L}))(?<year>(?:19|20)\\d{2})");
    private static final Pattern COMPACT = Pattern.compile("((?:19|20)\\d{2})(\\d{2})(\\d{2})");
    private static final Pattern SERIAL = Pattern.compile("([1-7]\\d{4})(?:[.,]\\d+)?");
    private static final Pattern NO_YEAR =
            Pattern.compile("\\d{1,2}月\\d{1,2}[日号]?|\\d{1,2}/\\d{1,2}|\\d{1,2}\\.\\d{1,2}\\.|\\d{2}-\\d{2}");

    /** Loading the languages takes longer than reading a small table, so it waits for the first name. */
    private static final class Months {
        static final Map<String, Integer> BY_NAME = monthNames();
    }

    private DateSpellings() {}

    private static Map<String, Integer> monthNames() {
        Map<String, Integer> names = new HashMap<>(Map.of("sept", 9, "mrz", 3, "setiembre", 9));
        for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "ru", "pl", "tr")) {
            for (Month month : Month.values()) {
                for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE)) {
                    names.putIfAbsent(
                            CellText.key(month.getDisplayName(style, Locale.forLanguageTag(language))),
                            month.getValue());
                }
            }
        }
        return names;
    }

    /** What a heading promises, which makes dates of cells that would otherwise be numbers. */
    public record Promise(boolean dates, boolean weeks, boolean months) {
        public static final Promise NONE = new Promise(false, false, false);
        public static final Promise DATES = new Promise(true, false, false);
    }

    /** Reads a cell that holds a day, a week, a month, or a period from one day to another. */
    public static Optional<Written> read(String cell, Promise promise) {
        if (cell.length() < 3
                || cell.length() > 60
                || !CellText.hasDigit(cell)
                || (promise.equals(Promise.NONE) && cell.chars().allMatch(Character::isDigit))) {
            return Optional.empty();
        }
        String text = NameMatching.fold(cell);
        return single(text, promise).or(() -> text.length() < 12 ? Optional.empty() : period(text, promise));
    }

    /** Returns whether a cell is a date with its year, whatever its heading. */
    public static boolean isDate(String cell) {
        return read(cell, Promise.NONE)
                .filter(written -> written.form() != Form.NO_YEAR)
                .isPresent();
    }

    /** Returns the number in a cell such as "7" or "W07". */
    public static Optional<Integer> weekNumber(String cell) {
        Matcher match = WEEK_NUMBER.matcher(NameMatching.fold(cell));
        return match.matches() ? Optional.of(number(match, 1)) : Optional.empty();
    }

    /** Returns the month in a cell such as "7" or "July". */
    public static Optional<Integer> monthNumber(String cell) {
        Matcher match = MONTH_NUMBER.matcher(NameMatching.fold(cell));
        return match.matches()
                ? Optional.of(number(match, 1))
                : Optional.ofNullable(Months.BY_NAME.get(CellText.key(cell)));
    }

    public static Optional<Integer> yearNumber(String cell) {
        return cell.matches("(19|20)\\d{2}(\\.0|[年년])?")
                ? Optional.of(Integer.valueOf(cell.substring(0, 4)))
                : Optional.empty();
    }

    /** What the two ends share may be written once, as in "26 Oct - 1 Nov 2020" and "Oct 5-11, 2020". */
    private static Optional<Written> period(String text, Promise promise) {
        Promise ends = new Promise(promise.dates(), false, false);
        Function<Stream<String>, Optional<Written>> firstDay = spellings -> spellings
                .flatMap(spelling -> single(spelling, ends).stream())
                .filter(written -> written.isDay() && written.form() != Form.SERIAL)
                .findFirst();
        for (Matcher cut = PERIOD_BREAK.matcher(text); cut.find(); ) {
            String from = text.substring(0, cut.start());
            String to = text.substring(cut.end());
            Optional<Written> last = firstDay.apply(Stream.of(to, from.replaceFirst("^(\\p{L}+\\.? )?.*", "$1") + to));
            if (last.isPresent()) {
                int year = last.get().year();
                boolean dayAlone = from.matches("\\d{1,2}\\.?") && !to.matches("\\d{4}.*");
                Optional<Written> first = firstDay.apply(
                                Stream.of(dayAlone ? to.replaceFirst("^\\d{1,2}", from.replace(".", "")) : from))
                        .or(() -> firstDay.apply(Stream.of(from + " " + year, from + "/" + year, from + year))
                                .map(day -> day.inYear(0)));
                if (first.isPresent()) {
                    return first.map(last.get()::since);
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<Written> single(String cell, Promise promise) {
        String text = WEEKDAY.matcher(cell).replaceFirst("");
        Matcher match = YEAR_FIRST.matcher(text);
        if (match.matches() || (promise.dates() && match.usePattern(COMPACT).matches())) {
            return written(Form.CERTAIN, match.group(1), number(match, 2), number(match, 3));
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            return written(Form.EITHER_ORDER, match.group(4), number(match, 1), number(match, 3));
        }
        if (match.usePattern(ISO_WEEK).matches()) {
            return written(Form.ISO_WEEK, match.group(1), number(match, 2), 0);
        }
        if (promise.weeks() && match.usePattern(WEEK).matches()) {
            return written(Form.WEEK, match.group(1), number(match, 2), 0);
        }
        if (match.usePattern(YEAR_WEEK).matches()
                || (match.usePattern(WEEK_YEAR).matches() && (promise.weeks() || match.group("word") != null))) {
            return written(Form.WEEK, match.group("year"), Integer.parseInt(match.group("week")), 0);
        }
        if (promise.dates() && match.usePattern(SERIAL).matches()) {
            return Optional.of(new Written(Form.SERIAL, 0, number(match, 1), 0));
        }
        if (match.usePattern(YEAR_MONTH).matches()
                || match.usePattern(MONTH_YEAR).matches()
                || (promise.months()
                        && (match.usePattern(TERSE_MONTH).matches()
                                || match.usePattern(SHORT_MONTH).matches()))) {
            String month = match.group("month");
            String year = match.group("year");
            return monthNumber(month).flatMap(number -> written(Form.MONTH, year, number, 0));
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
        return Optional.ofNullable(Months.BY_NAME.get(month))
                .flatMap(number -> written(Form.CERTAIN, year, number, day));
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
