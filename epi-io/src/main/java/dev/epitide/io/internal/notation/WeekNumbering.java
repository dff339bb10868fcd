package dev.epitide.io.internal.notation;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Remedy.Action;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.notation.DateSpellings.Form;
import dev.epitide.io.internal.notation.DateSpellings.Written;
import dev.epitide.io.internal.option.Call;
import dev.epitide.io.internal.option.Question;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.option.WeekSystem;
import dev.epitide.io.internal.source.CellText;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Dates the numbered weeks of a column. In both systems week 1 holds 4 January; ISO weeks end on Sunday and MMWR weeks on Saturday. */
public final class WeekNumbering {
    private final String file;
    private final TableOptions options;
    private final Set<Written> weeks = new HashSet<>();
    private final WeekSystem system;

    /** Takes the spellings of weeks, of which there is at least one. */
    WeekNumbering(List<Spelling> spellings, String file, DateColumn.Notation notation, TableOptions options) {
        this.file = file;
        this.options = options;
        spellings.forEach(spelling ->
                weeks.add(week(spelling.written().year(), spelling.written().first())));
        system = Optional.ofNullable(options.weeks)
                .or(() -> HeadingVocabulary.weekSystem(notation.heading()))
                .or(() -> notation.headings().stream()
                        .filter(other -> HeadingVocabulary.isVersion(notation.heading()))
                        .flatMap(other -> HeadingVocabulary.weekSystem(other).stream())
                        .findFirst())
                .orElseGet(() -> unstated(spellings, notation));
    }

    private WeekSystem unstated(List<Spelling> spellings, DateColumn.Notation notation) {
        Spelling first = spellings.get(0);
        WeekSystem found = spellings.stream().allMatch(each -> each.written().form() == Form.ISO_WEEK)
                ? WeekSystem.ISO
                : fromLongYears(first, notation.headings());
        if (found == WeekSystem.ISO
                && first.written().form() == Form.ISO_WEEK
                && HeadingVocabulary.usualWeekSystem(List.of(notation.heading())) == WeekSystem.MMWR) {
            options.warnings.accept(Notice.of(
                    Kind.ASSUMPTION,
                    first.where(file) + " was read as an ISO week, as its notation says, though weeks under "
                            + CellText.quote(notation.heading())
                            + " often end on Saturday. If these do, use ",
                    WeekSystem.MMWR.remedy(),
                    "."));
        }
        return found;
    }

    private static Written week(int year, int number) {
        return new Written(Form.WEEK, year, number, 0);
    }

    private static LocalDate lastDay(WeekSystem system, int year, int week) {
        return LocalDate.of(year, 1, 4)
                .with(TemporalAdjusters.nextOrSame(system.lastDay))
                .plusWeeks(week - 1L);
    }

    public static boolean exists(WeekSystem system, int year, int week) {
        return lastDay(system, year, week).minusDays(3).getYear() == year;
    }

    /** The systems mostly give a week 53 to different years, which tells them apart. */
    private WeekSystem fromLongYears(Spelling first, List<String> headings) {
        List<Written> last = weeks.stream().filter(week -> week.first() == 53).toList();
        Predicate<WeekSystem> leavesNoGap = each -> weeks.stream()
                .noneMatch(week -> week.first() == 52
                        && exists(each, week.year(), 53)
                        && !weeks.contains(week(week.year(), 53))
                        && weeks.contains(week(week.year() + 1, 1)));
        List<WeekSystem> possible = Arrays.stream(WeekSystem.values())
                .filter(each -> last.stream().allMatch(week -> exists(each, week.year(), 53)))
                .toList();
        if (possible.size() == 1 && leavesNoGap.test(possible.get(0))) {
            options.warnings.accept(Notice.of(
                    Kind.ASSUMPTION,
                    file + ": the weeks were read as " + possible.get(0)
                            + " weeks, since only those have a week 53 in "
                            + Phrases.list(last.stream()
                                    .map(Written::year)
                                    .filter(year -> !exists(possible.get(0).other(), year, 53))
                                    .sorted()
                                    .map(String::valueOf)
                                    .toList())
                            + ". ",
                    Action.WEEKS,
                    " states the system."));
            return possible.get(0);
        }
        WeekSystem usual = HeadingVocabulary.usualWeekSystem(headings);
        throw Question.of(
                List.of(
                        first.where(file)
                                + " could be an ISO week, which ends on Sunday, or an MMWR week, which ends on Saturday. "
                                + "Weeks counted in another way need a column of dates. Say which with ",
                        WeekSystem.ISO.remedy(),
                        " or ",
                        WeekSystem.MMWR.remedy(),
                        "."),
                Stream.of(usual, usual.other())
                        .sorted(Comparator.comparing((WeekSystem each) -> !possible.contains(each))
                                .thenComparing(each -> !leavesNoGap.test(each)))
                        .map(Call::weeks));
    }

    /** A week 53 that its year lacks is the one that opens that year, if the table reaches back so far and no system has it. */
    LocalDate lastDay(Spelling spelling) {
        int year = spelling.written().year();
        int week = spelling.written().first();
        if (exists(system, year, week)) {
            return lastDay(system, year, week);
        }
        if (week == 53
                && exists(system, year - 1, 53)
                && !exists(system.other(), year, 53)
                && weeks.contains(week(year, 1))) {
            options.warnings.accept(Notice.of(
                    Kind.ASSUMPTION,
                    spelling.where(file) + " was read as week 53 of " + (year - 1) + ", which runs into " + year
                            + "."));
            return lastDay(system, year - 1, 53);
        }
        String fault = spelling.where(file) + " names a week that " + year + " does not have in the " + system
                + " system. Correct it";
        if (!exists(system.other(), year, week)) {
            throw new InputException(
                    fault + ", or give a column of dates, as weeks that are counted from 1 January need.");
        }
        throw Question.of(
                List.of(
                        fault + ", or choose the other system with ",
                        Action.WEEKS,
                        ". Weeks that are counted from 1 January need a column of dates."),
                Stream.of(system.other()).filter(other -> options.weeks == null).map(Call::weeks));
    }
}
