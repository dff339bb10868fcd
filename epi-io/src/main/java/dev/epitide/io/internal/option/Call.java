package dev.epitide.io.internal.option;

import dev.epitide.core.Measure;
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
 * @param code the call as Java
 * @param change what the method does
 */
public record Call(String subject, String code, Consumer<TableOptions> change) {
    private static Call of(String method, String arguments, Consumer<TableOptions> change) {
        return new Call(method, "." + method + "(" + arguments + ")", change);
    }

    /** The change gets the texts as they are printed, on one line, so that what is tried is what is suggested. */
    private static Call ofTexts(String method, List<String> texts, BiConsumer<TableOptions, List<String>> change) {
        List<String> printed = texts.stream()
                .map(text -> text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "))
                .toList();
        return of(
                method,
                printed.stream().map(Call::literal).collect(Collectors.joining(", ")),
                options -> change.accept(options, printed));
    }

    private static String literal(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private Call about(String name) {
        return new Call(subject + " " + name, code, change);
    }

    public static Call sheet(String name) {
        return ofTexts("sheet", List.of(name), (options, texts) -> options.sheet = texts.get(0));
    }

    public static Call encoding(Charset charset) {
        return of(
                "encoding", "Charset.forName(" + literal(charset.name()) + ")", options -> options.encoding = charset);
    }

    public static Call date(String column) {
        return ofTexts("date", List.of(column), (options, texts) -> options.date = texts.get(0));
    }

    public static Call location(List<String> columns) {
        return ofTexts("location", columns, (options, texts) -> options.location = texts);
    }

    public static Call value(String column) {
        return ofTexts("value", List.of(column), (options, texts) -> options.value = texts.get(0));
    }

    public static Call column(String role, String column) {
        return ofTexts("column", List.of(role, column), (options, texts) -> options.assign(role, texts.get(1)))
                .about(role);
    }

    public static Call where(String column, List<String> values) {
        return ofTexts(
                        "where",
                        Stream.concat(Stream.of(column), values.stream()).toList(),
                        (options, texts) -> options.keep(texts.get(0), texts.subList(1, texts.size())))
                .about(column);
    }

    /** Reads more cells as missing, beside those that the options have already. */
    public static Call missing(TableOptions before, Collection<String> cells) {
        return ofTexts(
                "missing",
                Stream.concat(before.missing.stream().sorted(), cells.stream())
                        .distinct()
                        .toList(),
                (options, texts) -> options.missing = Set.copyOf(texts));
    }

    public static Call weeks(WeekSystem system) {
        return of("weeks", "Table.Weeks." + system, options -> options.weeks = system);
    }

    public static Call dateOrder(boolean dayFirst) {
        return of(
                "dateOrder",
                "Table.DateOrder." + (dayFirst ? "DAY_FIRST" : "MONTH_FIRST"),
                options -> options.dayFirst = dayFirst);
    }

    public static Call decimal(char mark) {
        return of("decimal", "'" + mark + "'", options -> options.decimalMark = mark);
    }

    public static Call count() {
        return of("count", "", options -> options.countRows = true);
    }

    public static Call sum() {
        return of("sum", "", options -> options.sum = true);
    }

    public static Call cumulative() {
        return of("cumulative", "", options -> options.measure = Measure.RUNNING_TOTAL);
    }

    public static Call absentZero() {
        return of("absent", "Table.Absent.ZERO", options -> options.absentIsZero = true);
    }
}
