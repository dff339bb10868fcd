package dev.epitide.core;

import dev.epitide.core.Notice.Kind;
import dev.epitide.core.internal.calendar.RollingOrigins;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A location's history, and the days on each side of a time of year whose values count. */
record ClimatologyFit(TimeSeries history, int window) implements LocationFit {
    private static final double YEAR = 365.2425;

    /** With fewer values in the window, the nearest outside it make up the number. */
    private static final int FEWEST_VALUES = 3;

    /** Past forecasts are of this many steps, one after another, and there are at most as many of them. */
    private static final int TRIAL_STEPS = 13;

    static ClimatologyFit restore(Snapshot saved) {
        return new ClimatologyFit(saved.series("history"), Bounds.saved(saved.integer("window"), Bounds.MOST_DAYS));
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        double[] days = days();
        return SeriesForecast.of(
                history,
                IntStream.range(0, horizon)
                        .mapToObj(step -> Distribution.ofSamples(near(history.size() + step, history.size(), days)))
                        .toList());
    }

    private double[] days() {
        return DoubleArrays.fill(history.size(), i -> (double) history.date(i).toEpochDay());
    }

    /** Returns those of the first so many values that lie near the time of year of an index. */
    private double[] near(int index, int known, double[] days) {
        long day = history.date(index).toEpochDay();
        double[] distances = DoubleArrays.fill(
                known,
                i -> Double.isNaN(history.value(i))
                        ? Double.NaN
                        : Math.abs(day - days[i] - YEAR * Math.rint((day - days[i]) / YEAR)));
        double[] values = within(distances, window + 0.5);
        if (values.length >= FEWEST_VALUES) {
            return values;
        }
        double[] sorted =
                Arrays.stream(DoubleArrays.observed(distances)).sorted().toArray();
        return within(distances, sorted[Math.min(FEWEST_VALUES, sorted.length) - 1]);
    }

    private double[] within(double[] distances, double reach) {
        return IntStream.range(0, distances.length)
                .filter(i -> distances[i] <= reach)
                .mapToDouble(history::value)
                .toArray();
    }

    @Override
    public List<TimeSeries> pastForecasts() {
        double[] days = days();
        return new RollingOrigins(
                        history.size() - TRIAL_STEPS,
                        (int) Math.ceil(YEAR / history.frequency().days()),
                        TRIAL_STEPS,
                        TRIAL_STEPS)
                .stream()
                        .mapToObj(known -> TimeSeries.of(
                                history.date(known),
                                history.frequency(),
                                history.measure(),
                                DoubleArrays.fill(
                                        TRIAL_STEPS, step -> Quantiles.of(near(known + step, known, days), 0.5))))
                        .toList();
    }

    @Override
    public List<String> warnings() {
        return Notice.messages(notices());
    }

    @Override
    public List<Notice> notices() {
        return history.observedCount() * history.frequency().days() >= 2 * (YEAR - window)
                ? List.of()
                : List.of(
                        Notice.of(
                                Kind.TOO_FEW_VALUES,
                                "It has less than two years of values, so its intervals know nothing of how years differ. Give more, or use the model auto."));
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty().with("history", history).with("window", window);
    }
}
