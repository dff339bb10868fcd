package dev.epitide.io.internal.table;

import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.text.Phrases;
import dev.epitide.io.internal.option.TableOptions;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Keeps a table weekly when a few of its dates fall on another weekday, by a slip or for a holiday. Each moves to the week beside it that has no row.
 * If there is no such week, a single one is left out.
 */
final class MisdatedWeeks {
    private static final int FEWEST_WEEKS = 5;

    /** With more, the day of report moves, and the table is read as days. */
    private static final double MOST_MISDATED = 0.05;

    private static final int HALF_WEEK = 3;

    private MisdatedWeeks() {}

    static void mend(TableDates dates, CollectedValues entries, TableOptions options) {
        NavigableSet<Integer> days = dates.rowsByDay().navigableKeySet();
        int weekday = IntStream.range(0, 7)
                .boxed()
                .max(Comparator.comparingLong(each -> days.stream()
                        .filter(day -> Math.floorMod(day, 7) == each)
                        .count()))
                .orElseThrow();
        List<Integer> misdated =
                days.stream().filter(day -> Math.floorMod(day, 7) != weekday).toList();
        long weeks = days.stream()
                .filter(day -> Math.floorMod(day, 7) == weekday && days.contains(day + 7))
                .count();
        if (misdated.isEmpty()
                || weeks + 1 < FEWEST_WEEKS
                || misdated.size() > Math.max(1, MOST_MISDATED * days.size())) {
            return;
        }
        Map<Integer, Integer> moves = new LinkedHashMap<>();
        for (int day : misdated) {
            int before = day - Math.floorMod(day - weekday, 7);
            Map<Integer, Set<Integer>> locations = new HashMap<>();
            dates.keptEntries()
                    .filter(entry -> dates.day(entry) >= before && dates.day(entry) <= before + 7)
                    .forEach(entry -> locations
                            .computeIfAbsent(dates.day(entry), key -> new HashSet<>())
                            .add(entries.location(entry)));
            Stream.of(before, before + 7)
                    .filter(week -> Collections.disjoint(
                            locations.getOrDefault(week, Set.of()), locations.getOrDefault(day, Set.of())))
                    .filter(week -> !moves.containsValue(week))
                    // At an end of the table, the week beyond is always free.
                    .filter(week -> Math.abs(week - day) <= HALF_WEEK || (week >= days.first() && week <= days.last()))
                    .min(Comparator.comparing((Integer week) -> week < days.first() || week > days.last())
                            .thenComparing(week -> Math.abs(week - day)))
                    .ifPresent(week -> moves.put(day, week));
        }
        String fault = dates.where(misdated.get(0)) + " falls on another weekday than the weekly dates around it";
        LocalDate first = LocalDate.ofEpochDay(misdated.get(0));
        if (moves.size() == misdated.size()) {
            options.warnings.accept(Notice.of(
                            Kind.ASSUMPTION,
                            fault + ", and was read as " + LocalDate.ofEpochDay(moves.getOrDefault(misdated.get(0), 0))
                                    + ", which has no row."
                                    + (moves.size() == 1
                                            ? ""
                                            : " The same goes for "
                                                    + Phrases.list(misdated.stream()
                                                            .skip(1)
                                                            .map(LocalDate::ofEpochDay)
                                                            .toList())
                                                    + ".")
                                    + " If that is wrong, correct the date.")
                    .between(first, first));
            moves.forEach(dates::moveDay);
        } else if (misdated.size() == 1) {
            options.warnings.accept(Notice.of(
                            Kind.ROWS_LEFT_OUT,
                            fault + ", and was left out, since no week beside it lacks a row. Correct the date.")
                    .between(first, first));
            dates.leaveOutDay(misdated.get(0));
        }
    }
}
