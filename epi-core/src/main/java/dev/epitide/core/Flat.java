package dev.epitide.core;

import dev.epitide.core.internal.FlatFit;
import dev.epitide.core.internal.Text;
import dev.epitide.core.internal.Values;
import java.time.LocalDate;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The forecast hubs' baseline, {@code flat}. The median is the last value. Each step adds an independent draw from the
 * past one-step changes and their negatives, and the result is floored at zero. With no past change to draw from, it
 * takes one of the size of Poisson noise.
 */
public final class Flat extends LocalForecaster<LocationFit> {
    private static final Setting<LocalDate> FROM = Setting.of(
            "from",
            "",
            "first date whose changes count",
            "a date such as 2022-08-06",
            text -> text.isEmpty() ? LocalDate.MIN : LocalDate.parse(text));
    private static final Setting<Predicate<LocalDate>> SKIP = Setting.of(
            "skip",
            "",
            "dates whose changes do not count",
            "ranges such as 2024-05-04..2024-11-02, with commas between",
            Flat::ranges);

    private Flat(Settings settings) {
        super("flat", settings);
    }

    /** Returns the baseline that uses all past changes. */
    public static Flat defaults() {
        return new Flat(Settings.of(FROM, SKIP));
    }

    private static Predicate<LocalDate> ranges(String text) {
        Predicate<LocalDate> skipped = date -> false;
        for (String range : Text.items(text)) {
            String[] ends = range.split("\\.\\.", 2);
            LocalDate first = LocalDate.parse(ends[0]);
            LocalDate last = LocalDate.parse(ends[ends.length - 1]);
            skipped = skipped.or(date -> !date.isBefore(first) && !date.isAfter(last));
        }
        return skipped;
    }

    @Override
    public String description() {
        return "The hubs' baseline: the last value, with the spread of past changes. Needs one value.";
    }

    @Override
    public Flat with(String setting, String value) {
        return new Flat(settings().with(setting, value));
    }

    @Override
    protected LocationFit fitLocation(Location location, long seed) {
        TimeSeries series = location.target();
        LocalDate from = settings().get(FROM);
        Predicate<LocalDate> skipped = settings().get(SKIP);
        IntPredicate counts = i -> !series.date(i).isBefore(from) && !skipped.test(series.date(i));
        double[] changes = Values.observed(IntStream.range(1, series.size())
                .filter(i -> counts.test(i) && counts.test(i - 1))
                .mapToDouble(i -> series.value(i) - series.value(i - 1))
                .toArray());
        if (changes.length == 0) {
            changes = new double[] {3 * Math.sqrt(1 + series.value(series.size() - 1))};
        }
        return new FlatFit(series, changes, seed);
    }
}
