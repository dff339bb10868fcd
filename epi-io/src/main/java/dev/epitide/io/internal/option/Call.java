package dev.epitide.io.internal.option;

import dev.epitide.core.Measure;
import dev.epitide.core.Remedy;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.model.ChoiceSettings;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A call of a method of {@code Table} that answers a {@link Question}.
 *
 * @param subject what it settles; a later call on the same subject takes its place
 * @param remedy the call as data, worded as Java that can be added to a chain of calls
 * @param change what the method does
 */
public record Call(String subject, Remedy remedy, Consumer<TableOptions> change) {
    private static Call of(Action action, String code, List<String> arguments, Consumer<TableOptions> change) {
        return new Call(action.name(), new Remedy(action, arguments, "." + code), change);
    }

    /** The change gets the texts as they are printed, on one line, so that what is tried is what is suggested. */
    private static Call ofTexts(Action action, List<String> texts, BiConsumer<TableOptions, List<String>> change) {
        List<String> printed = texts.stream()
                .map(text -> text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "))
                .toList();
        String code = printed.stream()
                .map(Call::literal)
                .collect(Collectors.joining(", ", ChoiceSettings.word(action) + "(", ")"));
        return of(action, code, printed, options -> change.accept(options, printed));
    }

    private static String literal(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private Call about(String name) {
        return new Call(subject + " " + name, remedy, change);
    }

    public static Call sheet(String name) {
        return ofTexts(Action.SHEET, List.of(name), (options, texts) -> options.sheet = texts.get(0));
    }

    public static Call encoding(Charset charset) {
        return of(
                Action.ENCODING,
                "encoding(Charset.forName(" + literal(charset.name()) + "))",
                List.of(charset.name()),
                options -> options.encoding = charset);
    }

    public static Call date(String column) {
        return ofTexts(Action.DATE, List.of(column), (options, texts) -> options.date = texts.get(0));
    }

    public static Call location(List<String> columns) {
        return ofTexts(Action.LOCATION, columns, (options, texts) -> options.location = texts);
    }

    public static Call value(String column) {
        return ofTexts(Action.VALUE, List.of(column), (options, texts) -> options.value = texts.get(0));
    }

    /** The two ways to read a column of dates of report exclude each other, so they share a subject. */
    public static Call reported(String column) {
        Call call = ofTexts(Action.REPORTED, List.of(column), (options, texts) -> options.reported = texts.get(0));
        return new Call(Action.VERSIONS.name(), call.remedy, call.change);
    }

    public static Call versions(String column) {
        return ofTexts(Action.VERSIONS, List.of(column), (options, texts) -> options.versions = texts.get(0));
    }

    public static Call column(String role, String column) {
        return ofTexts(Action.COLUMN, List.of(role, column), (options, texts) -> options.assign(role, texts.get(1)))
                .about(role);
    }

    public static Call where(String column, List<String> values) {
        return ofTexts(
                        Action.WHERE,
                        Stream.concat(Stream.of(column), values.stream()).toList(),
                        (options, texts) -> options.keep(texts.get(0), texts.subList(1, texts.size())))
                .about(column);
    }

    /** Reads more cells as missing, beside those that the options have already. */
    public static Call missing(TableOptions before, Collection<String> cells) {
        return ofTexts(
                Action.MISSING,
                Stream.concat(before.missing.stream().sorted(), cells.stream())
                        .distinct()
                        .toList(),
                (options, texts) -> options.missing = Set.copyOf(texts));
    }

    public static Call weeks(WeekSystem system) {
        return of(
                Action.WEEKS,
                "weeks(Table.Weeks." + system + ")",
                system.remedy().arguments(),
                options -> options.weeks = system);
    }

    public static Call dateOrder(boolean dayFirst) {
        return of(
                Action.DATE_ORDER,
                "dateOrder(Table.DateOrder." + (dayFirst ? "DAY_FIRST)" : "MONTH_FIRST)"),
                List.of(dayFirst ? "day-first" : "month-first"),
                options -> options.dayFirst = dayFirst);
    }

    public static Call decimal(char mark) {
        return of(
                Action.DECIMAL,
                "decimal('" + mark + "')",
                List.of(String.valueOf(mark)),
                options -> options.decimalMark = mark);
    }

    public static Call count() {
        return of(Action.COUNT, "count()", List.of(), options -> options.countRows = true);
    }

    public static Call sum() {
        return of(Action.SUM, "sum()", List.of(), options -> options.sum = true);
    }

    public static Call cumulative() {
        return of(Action.CUMULATIVE, "cumulative()", List.of(), options -> options.measure = Measure.RUNNING_TOTAL);
    }

    public static Call absentZero() {
        return of(Action.ABSENT, "absent(Table.Absent.ZERO)", List.of("zero"), options -> options.absentIsZero = true);
    }
}
