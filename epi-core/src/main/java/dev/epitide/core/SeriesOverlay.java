package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import java.time.LocalDate;

/** Puts a newer series' known values in the place of an earlier one's, also where they are the increases of a running total. */
final class SeriesOverlay {
    private SeriesOverlay() {}

    static TimeSeries of(TimeSeries newer, TimeSeries earlier) {
        if (earlier.observedCount() == 0 && earlier.opened().isEmpty()) {
            return newer;
        }
        if (newer.opened().isEmpty()) {
            return replaced(newer, earlier);
        }
        return earlier.opened().isEmpty() ? replaced(lessKnown(newer, earlier), earlier) : byTotals(newer, earlier);
    }

    private static TimeSeries replaced(TimeSeries newer, TimeSeries earlier) {
        TimeSeries first = newer.start().isAfter(earlier.start()) ? earlier : newer;
        LocalDate end = newer.end().isAfter(earlier.end()) ? newer.end() : earlier.end();
        double[] all = DoubleArrays.fill(newer.frequency().between(first.start(), end) + 1, i -> {
            LocalDate date = first.date(i);
            return Double.isNaN(newer.value(date)) ? earlier.value(date) : newer.value(date);
        });
        return TimeSeries.of(first.start(), newer.frequency(), newer.measure(), all)
                .withOpening(first.openingTotal(), null);
    }

    /** Takes out of each increase the counts that an earlier series has in the gap before it. */
    private static TimeSeries lessKnown(TimeSeries increases, TimeSeries earlier) {
        double[] own = increases.values();
        double known = 0;
        for (int i = increases.opened().orElseThrow() + 1; i < own.length; i++) {
            if (i >= 0 && !Double.isNaN(own[i])) {
                own[i] -= known;
                known = 0;
            } else if (!Double.isNaN(earlier.value(increases.date(i)))) {
                known += earlier.value(increases.date(i));
            }
        }
        return increases.withValues(own);
    }

    /** Both were made from one running total. An increase may span a gap, so it is the totals that are replaced. */
    private static TimeSeries byTotals(TimeSeries newer, TimeSeries earlier) {
        TimeSeries joined = replaced(totals(newer), totals(earlier))
                .toIncreases()
                .from(newer.start().isBefore(earlier.start()) ? newer.start() : earlier.start());
        // If a run of revised totals starts among the earlier ones, the revisions before it do not belong to its first
        // date.
        LocalDate opened = openingDate(newer);
        double own = earlier.value(opened);
        double revision = joined.value(opened) - own;
        if (Double.isNaN(revision + newer.value(newer.frequency().plus(opened, 1)))
                || !opened.isBefore(earlier.end())) {
            return joined;
        }
        double[] counts = joined.values();
        counts[newer.frequency().between(joined.start(), opened)] = own;
        return joined.withValues(counts).withOpening(joined.openingTotal() + revision, openingDate(joined));
    }

    /** Returns the date of the total that precedes the first increase. */
    private static LocalDate openingDate(TimeSeries increases) {
        return increases.date(increases.opened().orElseThrow());
    }

    /** Returns the running total from which some increases were made. */
    private static TimeSeries totals(TimeSeries increases) {
        TimeSeries totals = increases.toRunningTotal();
        // A series with no total at all opens with 0 too.
        return increases.openingTotal() == 0 && increases.observedCount() == 0
                ? totals
                : replaced(
                        totals,
                        TimeSeries.of(
                                openingDate(increases),
                                increases.frequency(),
                                Measure.RUNNING_TOTAL,
                                increases.openingTotal()));
    }
}
