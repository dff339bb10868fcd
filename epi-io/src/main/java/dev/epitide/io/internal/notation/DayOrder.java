package dev.epitide.io.internal.notation;

import dev.epitide.core.InputException;
import dev.epitide.core.Remedy.Action;
import dev.epitide.io.internal.notation.DateSpellings.Form;
import dev.epitide.io.internal.notation.DateSpellings.Written;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.source.CellText;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settles whether the day or the month comes first in dates such as 01/02/2024. */
final class DayOrder {
    private DayOrder() {}

    /** Takes the spellings of a column, and the dates of the table's other columns, which count if its own say nothing. */
    static boolean dayFirst(List<Spelling> spellings, Supplier<Stream<Written>> beside, String file) {
        List<Spelling> open = spellings.stream()
                .flatMap(spelling -> Stream.concat(
                                Stream.of(spelling.written()),
                                Stream.ofNullable(spelling.written().start()))
                        .filter(written -> written.form() == Form.EITHER_ORDER)
                        .map(written -> new Spelling(spelling.text(), written, spelling.row())))
                .toList();
        Optional<Spelling> dayFirst = open.stream()
                .filter(spelling -> spelling.written().first() > 12)
                .findFirst();
        Optional<Spelling> monthFirst = open.stream()
                .filter(spelling -> spelling.written().second() > 12)
                .findFirst();
        if (dayFirst.isPresent() && monthFirst.isPresent()) {
            throw new InputException(dayFirst.get().where(file) + " has the day first, but "
                    + CellText.quote(monthFirst.get().text()) + " in "
                    + monthFirst.get().row() + " has the month first. Write all dates one way.");
        }
        Optional<Spelling> doubtful = open.stream()
                .filter(spelling ->
                        spelling.written().first() != spelling.written().second())
                .findFirst();
        if (dayFirst.isPresent() || monthFirst.isPresent() || doubtful.isEmpty()) {
            return dayFirst.isPresent();
        }
        List<Boolean> others = beside.get()
                .filter(written ->
                        written.form() == Form.EITHER_ORDER && Math.max(written.first(), written.second()) > 12)
                .map(written -> written.first() > 12)
                .distinct()
                .toList();
        if (others.size() == 1) {
            return others.get(0);
        }
        boolean likelier = likelier(open.stream().map(Spelling::written).toList());
        throw Question.of(
                List.of(
                        doubtful.get().where(file)
                                + " could have the day or the month first, and no other date settles it. Say which with ",
                        Action.DATE_ORDER.as("Table.dateOrder(DAY_FIRST)", "day-first"),
                        " or ",
                        Action.DATE_ORDER.as("Table.dateOrder(MONTH_FIRST)", "month-first"),
                        "."),
                Call.dateOrder(likelier),
                Call.dateOrder(!likelier));
    }

    /** A number that is always 1 is the first of each month. Otherwise the day is the number that changes more. */
    private static boolean likelier(List<Written> dates) {
        Set<Integer> firsts = dates.stream().map(Written::first).collect(Collectors.toSet());
        Set<Integer> seconds = dates.stream().map(Written::second).collect(Collectors.toSet());
        return firsts.equals(Set.of(1)) || (!seconds.equals(Set.of(1)) && firsts.size() >= seconds.size());
    }
}
