package dev.epitide.cli.internal.console;

import dev.epitide.io.Table;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import picocli.CommandLine;

/** Makes the parser of a command, or of a bulletin's settings, so that all read their values alike. */
public final class Parsers {
    private Parsers() {}

    public static CommandLine of(Object command) {
        return of(command, List.of());
    }

    public static CommandLine of(Object command, List<Class<?>> subcommands) {
        CommandLine parser = new CommandLine(command);
        subcommands.forEach(parser::addSubcommand);
        return parser.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .registerConverter(LocalDate.class, Parsers::date)
                .registerConverter(Charset.class, Parsers::encoding)
                .registerConverter(Table.DateOrder.class, Parsers::dateOrder);
    }

    private static LocalDate date(String text) {
        try {
            LocalDate date = LocalDate.parse(text);
            if (text.length() == "2024-01-31".length()) {
                return date;
            }
            throw new DateTimeException(text);
        } catch (DateTimeException e) {
            throw new CommandLine.TypeConversionException("'" + text + "' is not a date like 2024-01-31");
        }
    }

    private static Charset encoding(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new CommandLine.TypeConversionException(
                    "'" + name + "' is not an encoding such as UTF-8, GBK or windows-1252");
        }
    }

    private static Table.DateOrder dateOrder(String text) {
        return switch (text) {
            case "day-first" -> Table.DateOrder.DAY_FIRST;
            case "month-first" -> Table.DateOrder.MONTH_FIRST;
            default -> throw new CommandLine.TypeConversionException("give day-first or month-first");
        };
    }
}
