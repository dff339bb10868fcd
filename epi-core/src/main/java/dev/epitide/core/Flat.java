package dev.epitide.core;

import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.CommaList;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The forecast hubs' baseline, {@code flat}. The median is the last value. Each step adds an independent draw from the
 * past one-step changes and their negatives, and the result is floored at zero. With no past change to draw from, it
 * takes one of the size of Poisson noise.
 *
 * @since 0.1.0
 */
public final class Flat extends LocalForecaster<LocationFit> {

    private record DateRange(LocalDate first, LocalDate last) {
        static DateRange parse(String text) {
            String[] ends = text.split("\\.\\.", 2);
            return new DateRange(LocalDate.parse(ends[0]), LocalDate.parse(ends[ends.length - 1]));
        }

        boolean holds(LocalDate date) {
            return !date.isBefore(first) && !date.isAfter(last);
        }
    }

    private static final Setting<LocalDate> FROM = Setting.ofValue(
            "from",
            LocalDate.MIN,
            "first date whose changes count",
            "a date such as 2022-08-06",
            text -> text.isEmpty() ? LocalDate.MIN : LocalDate.parse(text),
            date -> date.equals(LocalDate.MIN) ? "" : date.toString(),
            date -> true);
    private static final Setting<List<DateRange>> SKIP = Setting.ofValue(
            "skip",
            List.of(),
            "dates whose changes do not count",
            "ranges such as 2024-05-04..2024-11-02, with commas between",
            text -> CommaList.split(text).stream().map(DateRange::parse).toList(),
            ranges -> CommaList.join(ranges, range -> range.first() + ".." + range.last()),
            ranges -> true);

    private Flat(Settings settings) {
        super("flat", settings);
    }

    /** Returns the baseline that uses all past changes. */
    public static Flat defaults() {
        return new Flat(Settings.of(FROM, SKIP));
    }

    @Override
    public String description() {
        return "The hubs' baseline: the last value, with the spread of past changes. Needs one value.";
    }

    @Override
    public Flat with(String setting, String value) {
        return new Flat(settings().with(setting, value));
    }

    /** Counts only the changes from a date on. By default all count. The setting is {@code from}. */
    public Flat withChangesFrom(LocalDate first) {
        return new Flat(settings().withValue(FROM, first));
    }

    /**
     * Leaves out the changes within a range of dates, ends included, such as a pause in reporting. Each call adds a range. The
     * setting is {@code skip}.
     *
     * @throws InputException if the last date is before the first
     */
    public Flat withoutChangesBetween(LocalDate first, LocalDate last) {
        if (last.isBefore(first)) {
            throw new InputException(
                    "The range from " + first + " to " + last + " is empty. Give the earlier date first.");
        }
        return new Flat(settings()
                .withValue(
                        SKIP,
                        Stream.concat(settings().get(SKIP).stream(), Stream.of(new DateRange(first, last)))
                                .toList()));
    }

    @Override
    protected LocationFit fitLocation(Location location, long seed) {
        TimeSeries series = location.target();
        LocalDate from = settings().get(FROM);
        List<DateRange> skipped = settings().get(SKIP);
        IntPredicate counts =
                i -> !series.date(i).isBefore(from) && skipped.stream().noneMatch(range -> range.holds(series.date(i)));
        double[] changes = DoubleArrays.observed(IntStream.range(1, series.size())
                .filter(i -> counts.test(i) && counts.test(i - 1))
                .mapToDouble(i -> series.value(i) - series.value(i - 1))
                .toArray());
        if (changes.length == 0) {
            changes = new double[] {3 * Math.sqrt(1 + series.value(series.size() - 1))};
        }
        return new FlatFit(series, changes, seed);
    }
}
