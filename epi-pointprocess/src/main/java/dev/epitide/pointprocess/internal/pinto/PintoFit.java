package dev.epitide.pointprocess.internal.pinto;

import dev.epitide.core.Estimate;
import dev.epitide.core.Frequency;
import dev.epitide.core.Location;
import dev.epitide.core.LocationFit;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.LinearRegression;
import dev.epitide.core.internal.numbers.Units;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The multivariate linear model of Pinto, Almeida and Gonçalves (2013): the growth of a total is regressed on its last increments, by
 * relative squared error. The weights have a closed form, and are found for each step when it is asked for.
 */
public record PintoFit(String location, TimeSeries counts, Form form, ErrorBands bands) implements LocationFit {
    /**
     * How the weights are found, which is chosen at earlier origins.
     *
     * @param memory the factor by which an example counts less for each step of its age
     * @param ridge how far the weights are drawn toward repeating the recent mean, as a share of what the examples say
     * @param steepestFall the least share of the week before that a step may have, which is 0 in the files of earlier releases
     */
    public record Form(int window, double memory, double ridge, double steepestFall) {
        /** The paper's, with just enough of a ridge to decide what the examples do not. */
        static Form plain(int window) {
            return new Form(window, 1, 0.02, STEEPEST_FALL);
        }
    }

    public static final int FEWEST_VALUES = 4;

    private static final int HISTORY = 60;
    private static final List<Integer> CANDIDATES = List.of(2, 3, 5, 7);
    private static final int ORIGINS = 6;
    private static final int TRIAL_STEPS = 7;

    /** Growth changes fast in an outbreak, so old days mislead. On weekly flu the same rule overshot the peaks, so it is for days alone. */
    private static final double MEMORY = 0.5;

    private static final int FEWEST_ROWS = 2;

    /** Each step has its own regression, and far from the examples their differences can be negative. That is no sign that the cases will end at once. */
    private static final double STEEPEST_FALL = 0.5;

    /** Fits a window of so many increments or, given 0, any candidate, in the form with the smallest held-out errors. */
    public static PintoFit of(Location location, int stated, boolean plain) {
        TimeSeries all = Requirements.counts(location, FEWEST_VALUES);
        TimeSeries counts = all.from(all.date(all.size() - HISTORY)).trimmed();
        double unit = Units.of(counts.values());
        List<Integer> windows = stated > 0
                ? List.of(stated)
                : CANDIDATES.stream()
                        .filter(window -> window <= Math.max(2, counts.size() / 3))
                        .toList();
        return windows.stream()
                .flatMap(window -> plain || counts.frequency() != Frequency.DAILY
                        ? Stream.of(Form.plain(window))
                        : Stream.of(
                                new Form(window, MEMORY, 1, STEEPEST_FALL),
                                new Form(window, MEMORY, 10, STEEPEST_FALL)))
                .map(form -> new PintoFit(
                        location.name(),
                        counts,
                        form,
                        ErrorBands.rolling(
                                counts,
                                FEWEST_VALUES - 1,
                                ORIGINS,
                                TRIAL_STEPS,
                                (known, steps) -> predict(counts.until(counts.date(known - 1)), form, steps, unit))))
                .min(Comparator.comparingDouble(fit -> fit.bands().spread()
                        * Math.pow(TRIAL_STEPS / 2.0, fit.bands().growth())))
                .orElseThrow();
    }

    /** Returns new counts. Steps too far ahead for the data to teach repeat the last one that it does. */
    private static double[] predict(TimeSeries counts, Form form, int horizon, double unit) {
        int window = form.window();
        double[] increments = DoubleArrays.interpolated(counts.values());
        double[] totals = counts.withValues(increments).toRunningTotal().values();
        int last = increments.length - 1;
        double[] path = new double[horizon];
        double reached = 0;
        int week = Steps.perWeek(counts.frequency().days());
        for (int step = 0; step < horizon; step++) {
            if (last - step - window + 1 >= FEWEST_ROWS) {
                double lowest = DoubleStream.concat(Arrays.stream(increments), Arrays.stream(path, 0, step))
                        .skip(Math.max(0, increments.length + step - week))
                        .min()
                        .orElseThrow();
                double[] weights = weights(increments, totals, form, step + 1, unit);
                path[step] = Bounds.clamp(
                        DoubleArrays.sum(DoubleArrays.fill(window, lag -> weights[lag] * increments[last - lag]))
                                - reached,
                        form.steepestFall() * lowest,
                        10 * DoubleArrays.max(increments));
            } else {
                path[step] = step == 0 ? DoubleArrays.mean(increments, last + 1 - window, last + 1) : path[step - 1];
            }
            reached += path[step];
        }
        return path;
    }

    private static double[] weights(double[] increments, double[] totals, Form form, int ahead, double unit) {
        int window = form.window();
        IntToDoubleFunction scale =
                t -> (totals[t + ahead] + unit) / Math.pow(form.memory(), (totals.length - 1 - ahead - t) / 2.0);
        LinearRegression examples = LinearRegression.of(
                IntStream.range(window - 1, totals.length - ahead)
                        .mapToObj(t -> DoubleArrays.fill(
                                window + 1,
                                lag -> (lag < window ? increments[t - lag] : totals[t + ahead] - totals[t])
                                        / scale.applyAsDouble(t)))
                        .toArray(double[][]::new),
                window + 1);
        double trace = DoubleArrays.sum(DoubleArrays.fill(window, lag -> examples.product(lag, lag)));
        return examples.ridge(window, window, lag -> form.ridge() * trace / window + 1e-30, ahead);
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return bands.around(counts, predict(counts, form, horizon, bands.unit()));
    }

    @Override
    public List<TimeSeries> pastForecasts() {
        return bands.trials();
    }

    @Override
    public List<Estimate> estimates() {
        return List.of(
                Estimate.of(location, "window", form.window()),
                Estimate.of(location, "memory", form.memory()),
                Estimate.of(location, "ridge", form.ridge()));
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("location", location)
                .with("counts", counts)
                .with("window", form.window())
                .with("memory", form.memory())
                .with("ridge", form.ridge())
                .with("steepestFall", form.steepestFall())
                .with("bands", bands.snapshot());
    }

    public static PintoFit restore(Snapshot saved) {
        int window = Bounds.saved(saved.integer("window"), Bounds.MOST_DAYS);
        boolean tuned = saved.keys().contains("memory");
        return new PintoFit(
                saved.text("location"),
                saved.series("counts"),
                new Form(
                        window,
                        tuned ? saved.number("memory") : 1,
                        tuned ? saved.number("ridge") : Form.plain(window).ridge(),
                        saved.keys().contains("steepestFall") ? saved.number("steepestFall") : 0),
                ErrorBands.restore(saved.child("bands")));
    }
}
