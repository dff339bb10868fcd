package dev.epitide.io.internal.table;

import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.io.internal.notation.DateSpellings;
import dev.epitide.io.internal.notation.Spelling;
import dev.epitide.io.internal.notation.WeekNumbering;
import dev.epitide.io.internal.option.TableOptions;
import dev.epitide.io.internal.option.WeekSystem;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Notices numbered weeks that are counted from 1 January, as lubridate's week() counts them. Every year then has a week 53, of one or two days, and
 * neither ISO nor MMWR gives the right dates.
 */
final class JanuaryWeeks {
    /** Two days are 0.29 of a week. A holiday seldom takes a whole week this far below both of its neighbours. */
    private static final double SHORT_WEEK = 0.4;

    /** Below this count, chance explains such a dip. */
    private static final double LEAST_COUNT = 30;

    private record Week(int year, int number) {}

    private JanuaryWeeks() {}

    /** Refuses such weeks, or warns of them if the system has a week 53 in that year too. */
    static void check(RowCollector collected, String file, TableOptions options) {
        List<Spelling> spellings = collected.dates.spellings();
        List<Spelling> last = spellings.stream()
                .filter(spelling ->
                        spelling.written().isWeek() && spelling.written().first() == 53)
                .filter(spelling -> spelling.written().year() >= options.from.getYear()
                        && !LocalDate.of(spelling.written().year(), 12, 31).isAfter(options.until))
                .toList();
        if (last.isEmpty()) {
            return;
        }
        Map<Week, Double> sums = new HashMap<>();
        CollectedValues entries = collected.entries;
        for (int entry = 0; entry < entries.size(); entry++) {
            DateSpellings.Written week = spellings.get(entries.date(entry)).written();
            if (week.isWeek() && (week.first() == 1 || week.first() >= 52) && !Double.isNaN(entries.value(entry))) {
                sums.merge(new Week(week.year(), week.first()), entries.value(entry), Double::sum);
            }
        }
        boolean everyYear = sums.keySet().stream()
                .noneMatch(week -> week.number() == 52
                        && sums.containsKey(new Week(week.year() + 1, 1))
                        && !sums.containsKey(new Week(week.year(), 53)));
        for (Spelling spelling : everyYear ? last : List.<Spelling>of()) {
            int year = spelling.written().year();
            double before = sums.getOrDefault(new Week(year, 52), 0.0);
            double beside = Math.min(before, sums.getOrDefault(new Week(year + 1, 1), before));
            boolean isShort =
                    beside >= LEAST_COUNT && sums.getOrDefault(new Week(year, 53), beside) < SHORT_WEEK * beside;
            boolean exists = Arrays.stream(WeekSystem.values())
                    .anyMatch(system -> (options.weeks == null || options.weeks == system)
                            && WeekNumbering.exists(system, year, 53));
            if (isShort
                    || (!exists && sums.containsKey(new Week(year, 53)) && sums.containsKey(new Week(year - 1, 53)))) {
                Notice finding = Notice.of(
                        Kind.SUSPECT_DATA,
                        spelling.where(file)
                                + (isShort
                                        ? " is a week 53 with a fraction of its neighbours' count"
                                        : " is a week 53, as the year before has too")
                                + ". The weeks seem to be counted from 1 January, so that the 53rd has one or two days, and they are neither ISO nor MMWR weeks."
                                + " Give daily counts, or count them again by ISO or MMWR week.");
                if (!exists) {
                    throw new InputException(finding);
                }
                options.warnings.accept(finding);
            }
        }
    }
}
