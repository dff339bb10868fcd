package dev.epitide.pointprocess.internal.reinforced;

import dev.epitide.core.Distribution;
import dev.epitide.core.Estimate;
import dev.epitide.core.Forecast;
import dev.epitide.core.LocationFit;
import dev.epitide.core.Measure;
import dev.epitide.core.Notice;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.EstimateLists;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.core.internal.numbers.SeededRandom;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The fits to several windows of one location, which count equally in its paths and estimates. Immutable. */
public final class WindowMixture implements LocationFit {
    /** Each set of parameters is used for several paths, since drawing one costs more than a path. */
    private static final int PARAMETER_PAIRS = 120;

    private static final int PATHS_EACH = 3;

    /**
     * What the fit is given.
     *
     * @param counts those of the longest window
     * @param events the exact times, if they are known
     * @param before m, and the cases before the counts
     * @param timing where in its step a case lies
     * @param dispersion the counts' variance over their mean
     * @param most the most cases there can ever be
     */
    record Data(
            String location,
            TimeSeries counts,
            List<Double> events,
            double before,
            double timing,
            double dispersion,
            double most) {
        WindowCases observed(int window) {
            if (!events.isEmpty()) {
                return WindowCases.ofEvents(
                        events.stream().mapToDouble(Double::doubleValue).toArray(), window, before);
            }
            double[] values = counts.values();
            return WindowCases.ofCounts(
                    DoubleArrays.last(values, window),
                    before + DoubleArrays.sum(Arrays.copyOf(values, values.length - window)),
                    timing);
        }
    }

    private final Data data;

    private final List<WindowFit> windows;
    private final long seed;

    /** It is absent if the paths are the process's alone. */
    private final @Nullable ModelError error;

    private WindowMixture(Data data, List<WindowFit> windows, @Nullable ModelError error, long seed) {
        this.error = error;
        this.data = data;

        this.windows = windows;
        this.seed = seed;
    }

    static WindowMixture of(Data data, List<Integer> lengths, WindowFit.Prior prior, long seed) {
        return new WindowMixture(
                data,
                lengths.stream()
                        .map(length -> WindowFit.of(data.observed(length), data.dispersion(), prior))
                        .toList(),
                null,
                seed);
    }

    WindowMixture allowingFor(ModelError other) {
        return new WindowMixture(data, windows, other, seed);
    }

    private double infectious() {
        return windows.get(0).observed.infectious;
    }

    /** Returns the cases in a step from so many infectious, at a growth. */
    private double increase(double infectious, double growth) {
        return Bounds.clamp(infectious * Math.expm1(growth), 0, Math.max(0, data.most() - infectious));
    }

    /** Returns the new counts under the closed-form forecast, from the median over the windows of its running total. */
    public TimeSeries expected(int horizon) {
        Forecast.requireHorizon(horizon);
        double[][] added = windows.stream()
                .map(window -> {
                    WindowFit.Curve curve = window.curve();
                    return DoubleArrays.fill(
                            horizon + 1,
                            steps -> increase(
                                    infectious(),
                                    curve.growth(window.observed.length, window.observed.length + steps)));
                })
                .toArray(double[][]::new);
        double[] median = DoubleArrays.fill(horizon + 1, steps -> Quantiles.of(DoubleArrays.column(added, steps), 0.5));
        TimeSeries counts = data.counts();
        return TimeSeries.of(
                counts.date(counts.size()),
                counts.frequency(),
                Measure.NEW_COUNTS,
                DoubleArrays.fill(horizon, step -> median[step + 1] - median[step]));
    }

    private record Draw(double length, WindowFit.Curve curve) {}

    private List<Draw> parameters(int pairs, SeededRandom random) {
        return windows.stream()
                .flatMap(window -> window.draw(pairs / windows.size(), random).stream()
                        .map(curve -> new Draw(window.observed.length, curve)))
                .toList();
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return SeriesForecast.ofPaths(data.counts(), () -> paths(PARAMETER_PAIRS, horizon));
    }

    /** Returns paths from so many pairs of parameters. */
    double[][] paths(int pairs, int horizon) {
        double[] recent = DoubleArrays.last(data.counts().values(), 7);
        double extra = (data.dispersion() - 1) / Math.max(1, DoubleArrays.mean(recent));
        SeededRandom random = new SeededRandom(seed);
        List<double[]> paths = new ArrayList<>();
        for (Draw draw : parameters(pairs, random)) {
            double[] growth = draw.curve().growthByStep(draw.length(), horizon);
            for (int copy = 0; copy < PATHS_EACH; copy++) {
                paths.add(path(growth, Math.min(1, extra), random));
            }
        }
        double[][] all = paths.toArray(double[][]::new);
        if (error != null) {
            error.widen(all, random);
            Arrays.stream(all).forEach(this::keepWithinPopulation);
        }
        return all;
    }

    private void keepWithinPopulation(double[] path) {
        double left = Math.max(0, Math.floor(data.most() - infectious()));
        for (int step = 0; step < path.length; step++) {
            path[step] = Math.min(path[step], left);
            left -= path[step];
        }
    }

    /** A pure birth process grows by a negative-binomial number in each step. Overdispersion widens that. */
    private double[] path(double[] growth, double extraVariance, SeededRandom random) {
        double[] path = new double[growth.length];
        double infectious = infectious();
        for (int step = 0; step < path.length; step++) {
            path[step] =
                    random.negativeBinomial(increase(infectious, growth[step]), 1 / (1 / infectious + extraVariance));
            infectious += path[step];
        }
        return path;
    }

    /** Returns how many more cases are expected in all time to come, over the uncertain parameters. */
    public Distribution remainingCases() {
        return Distribution.ofSamples(parameters(PARAMETER_PAIRS, new SeededRandom(seed)).stream()
                .mapToDouble(
                        draw -> increase(infectious(), draw.curve().growth(draw.length(), Double.POSITIVE_INFINITY)))
                .toArray());
    }

    /** Returns the expected number of cases once the outbreak is over, those so far included. */
    public Distribution finalSize() {
        TimeSeries totals = data.counts().toRunningTotal().trimmed();
        return remainingCases().map(more -> totals.value(totals.size() - 1) + more);
    }

    /** Returns the final size, then for each window the logarithm of L, and mu and sigma for time in days. */
    @Override
    public List<Estimate> estimates() {
        Distribution size = finalSize();
        List<Estimate> estimates = new ArrayList<>(List.of(
                new Estimate(data.location(), "final size", size.median(), size.quantile(0.025), size.quantile(0.975)),
                Estimate.of(data.location(), "variance over mean", data.dispersion())));
        double logDays = Math.log(data.counts().frequency().days());
        for (WindowFit window : windows) {
            List<WindowFit.Curve> drawn = window.draw(windows.size() == 1 ? 500 : 100, new SeededRandom(seed));
            BiConsumer<String, ToDoubleFunction<WindowFit.Curve>> add = (name, read) -> {
                double[] sample = drawn.stream().mapToDouble(read).toArray();
                estimates.add(EstimateLists.ofDraws(
                        data.location(),
                        name + (windows.size() > 1 ? " (window " + (int) window.observed.length + ")" : ""),
                        read.applyAsDouble(window.curve()),
                        sample));
            };
            add.accept("log rate", WindowFit.Curve::logRate);
            add.accept("mu", curve -> curve.relaxation().mu + logDays);
            add.accept("sigma", curve -> curve.relaxation().sigma);
        }
        return List.copyOf(estimates);
    }

    /** Returns each step's expected cases given those before it, under the longest window. */
    @Override
    public Optional<TimeSeries> fitted() {
        WindowFit.Curve curve = windows.get(windows.size() - 1).curve();
        double[] counts = data.counts().values();
        double[] growth = curve.growthByStep(0, counts.length);
        return Optional.of(data.counts()
                .withValues(DoubleArrays.fill(
                        counts.length,
                        i -> increase(data.before() + DoubleArrays.sum(Arrays.copyOf(counts, i)), growth[i]))));
    }

    @Override
    public List<Notice> notices() {
        return Requirements.warnOfFractions(data.counts());
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("location", data.location())
                .with("counts", data.counts())
                .with(
                        "events",
                        data.events().stream().mapToDouble(Double::doubleValue).toArray())
                .with("before", data.before())
                .with("timing", data.timing())
                .with("dispersion", data.dispersion())
                .with("most", data.most())
                .with("modelError", error == null ? Double.NaN : error.spread())
                .with("seed", Long.toString(seed))
                .with(
                        "windows",
                        windows.stream()
                                .map(window -> Snapshot.empty()
                                        .with("length", window.observed.length)
                                        .with("a", window.relaxation().a)
                                        .with("b", window.relaxation().b)
                                        .with("decay", window.prior.decay())
                                        .with("deviation", window.prior.deviation()))
                                .toList());
    }

    public static WindowMixture restore(Snapshot saved) {
        Data data = new Data(
                saved.text("location"),
                saved.series("counts"),
                Arrays.stream(saved.numbers("events")).boxed().toList(),
                saved.number("before"),
                saved.number("timing"),
                saved.number("dispersion"),
                saved.number("most"));
        return new WindowMixture(
                data,
                saved.children("windows").stream()
                        .map(window -> WindowFit.at(
                                data.observed(window.integer("length")),
                                data.dispersion(),
                                new WindowFit.Prior(window.number("decay"), window.number("deviation")),
                                window.number("a"),
                                window.number("b")))
                        .toList(),
                saved.keys().contains("modelError") && !Double.isNaN(saved.number("modelError"))
                        ? new ModelError(saved.number("modelError"))
                        : null,
                Long.parseLong(saved.text("seed")));
    }
}
