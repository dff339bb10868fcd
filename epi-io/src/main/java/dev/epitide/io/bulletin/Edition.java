package dev.epitide.io.bulletin;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.layout.FixedColumnTable;
import dev.epitide.io.internal.output.Html;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A bulletin's folder. It is named for the date and, from the second edition of that date on, for the number too.
 *
 * @param number from 1
 */
record Edition(Path folder, LocalDate date, int number) {
    private static final Pattern NAME = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:-(\\d{1,6}))?");

    static Edition in(Path archive, LocalDate date, int number) {
        return new Edition(archive.resolve(date + (number == 1 ? "" : "-" + number)), date, number);
    }

    /** Returns nothing for a folder with another kind of name. */
    static Optional<Edition> at(Path folder) {
        Matcher name = NAME.matcher(String.valueOf(folder.getFileName()));
        try {
            return name.matches() && Files.isDirectory(folder)
                    ? Optional.of(new Edition(
                            folder,
                            LocalDate.parse(name.group(1)),
                            name.group(2) == null ? 1 : Integer.parseInt(name.group(2))))
                    : Optional.empty();
        } catch (DateTimeException notOnTheCalendar) {
            return Optional.empty();
        }
    }

    /** Returns the last date of its data, unless its files do not say. */
    Optional<LocalDate> dataEnd() {
        List<LocalDate> dates = new ArrayList<>();
        try {
            FixedColumnTable.read(
                    folder.resolve("about.csv"),
                    List.of("data_end"),
                    notice -> {},
                    row -> dates.add(row.date("data_end")));
        } catch (InputException unreadable) {
            return Optional.empty();
        }
        return dates.stream().findFirst();
    }

    /** Reads some of its files. A failure becomes a notice that ends in its consequence, since an old file must not stop this week's work. */
    <T> Optional<T> read(String consequence, Function<Path, T> reading, Consumer<Notice> notices) {
        try {
            return Optional.of(reading.apply(folder));
        } catch (InputException e) {
            notices.accept(Notice.of(
                    Kind.EARLIER_BULLETIN,
                    "The bulletin of " + Html.date(date) + " is incomplete, damaged or of other data, so " + consequence
                            + ". ",
                    Action.RESTORE.as("Restore its folder, if that was changed: " + e.getMessage())));
            return Optional.empty();
        }
    }
}
