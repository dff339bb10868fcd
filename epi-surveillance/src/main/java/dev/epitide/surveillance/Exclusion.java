package dev.epitide.surveillance;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.Notice;
import dev.epitide.core.Notice.Kind;
import dev.epitide.core.Panel;
import dev.epitide.core.SeriesKey;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Dates to leave out of a baseline, such as a known outbreak or the years of a pandemic.
 *
 * @param location a series' label or its location; empty for all series
 * @param first the first date
 * @param last the last date
 * @since 0.3.0
 */
public record Exclusion(String location, LocalDate first, LocalDate last) {
    /**
     * Checks the dates.
     *
     * @throws InputException if the last comes before the first
     */
    public Exclusion {
        if (last.isBefore(first)) {
            throw new InputException(
                    "The dates to leave out run from " + first + " back to " + last + ". Give the earlier one first.");
        }
    }

    /** Returns an exclusion from every series. */
    public static Exclusion of(LocalDate first, LocalDate last) {
        return new Exclusion("", first, last);
    }

    /**
     * Reads a date, a year, or two of them with {@code ..} between, after an optional {@code LOCATION=}.
     *
     * @throws InputException if it is none of those
     */
    public static Exclusion parse(String text) {
        int sign = text.lastIndexOf('=');
        String[] ends = text.substring(sign + 1).strip().split("\\s*\\.\\.\\s*", 2);
        String from = ends[0];
        String to = ends[ends.length - 1];
        try {
            return new Exclusion(
                    text.substring(0, Math.max(0, sign)).strip(),
                    LocalDate.parse(from.matches("\\d{4}") ? from + "-01-01" : from),
                    LocalDate.parse(to.matches("\\d{4}") ? to + "-12-31" : to));
        } catch (DateTimeException e) {
            throw new InputException(
                    "\"" + text
                            + "\" names no dates to leave out. Write them like 2020-03-01..2021-06-30, 2020..2021 or Ohio=2019.",
                    e);
        }
    }

    private boolean concerns(SeriesKey key) {
        return location.isEmpty() || location.equals(key.label()) || location.equals(key.location());
    }

    /** Returns whether a series' date is among those that some exclusions leave out. */
    static Predicate<LocalDate> datesOf(SeriesKey key, List<Exclusion> exclusions) {
        List<Exclusion> own =
                exclusions.stream().filter(each -> each.concerns(key)).toList();
        return own.isEmpty()
                ? date -> false
                : date -> own.stream().anyMatch(each -> !date.isBefore(each.first) && !date.isAfter(each.last));
    }

    /** Refuses an unknown location, and warns of dates that the panel does not have. */
    static List<Notice> check(List<Exclusion> exclusions, Panel panel) {
        List<Notice> notices = new ArrayList<>();
        for (Exclusion each : exclusions) {
            if (panel.keys().stream().noneMatch(each::concerns)) {
                throw InputException.unknown(
                        "location",
                        each.location,
                        panel.keys().stream().map(SeriesKey::label).toList());
            }
            Frequency frequency = panel.frequency();
            LocalDate latest = frequency.plus(panel.end(), Math.min(0, frequency.between(panel.end(), each.last)));
            if (latest.isBefore(each.first) || latest.isBefore(panel.start())) {
                notices.add(Notice.of(
                        Kind.UNUSED_INPUT,
                        "No " + frequency.unit() + " of the data ends from " + each.first + " to " + each.last
                                + ", so nothing was left out for those dates. Check them."));
            }
        }
        return notices;
    }
}
