package dev.epitide.pointprocess.internal.pinto;

import dev.epitide.core.Estimate;
import dev.epitide.core.Location;
import dev.epitide.core.LocationFit;
import dev.epitide.core.SeriesForecast;
import dev.epitide.core.Snapshot;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.internal.model.ErrorBands;
import dev.epitide.core.internal.model.Requirements;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Units;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The counts and the window of a Pinto model. Its weights are a closed form of them, found for each step when it is
 * asked for.
 */
public record PintoFit(String location, TimeSeries counts, int window, ErrorBands bands) implements LocationFit {
    public static final int FEWEST_VALUES = 4;

    private static final int HISTORY = 60;
    private static final List<Integer> CANDIDATES = List.of(2, 3, 5, 7);
    private static final int ORIGINS = 6;
    private static final int TRIAL_STEPS = 7;

    private static final double RIDGE = 0.02;
    private static final int FEWEST_ROWS = 2;

    /** Fits a window of so many increments or, given 0, the candidate with the smallest held-out errors. */
    public static PintoFit of(Location location, int stated) {
        TimeSeries all = Requirements.counts(location, FEWEST_VALUES);
        TimeSeries counts = all.from(all.date(all.size() - HISTORY)).trimmed();
        double unit = Units.of(counts.values());
        List<Integer> windows = stated > 0
                ? List.of(stated)
                : CANDIDATES.stream()
                        .filter(window -> window <= Math.max(2, counts.size() / 3))
                        .toList();
        return windows.stream()
                .map(window -> new PintoFit(
                        location.name(),
                        counts,
                        window,
                        ErrorBands.rolling(
                                counts,
                                FEWEST_VALUES - 1,
                                ORIGINS,
                                TRIAL_STEPS,
                                (known, steps) -> predict(counts.until(counts.date(known - 1)), window, steps, unit))))
                .min(Comparator.comparingDouble(fit -> fit.bands().spread()
                        * Math.pow(TRIAL_STEPS / 2.0, fit.bands().growth())))
                .orElseThrow();
    }

    /** Returns new counts. Steps too far ahead for the data to teach repeat the last one that it does. */
    private static double[] predict(TimeSeries counts, int window, int horizon, double unit) {
        double[] increments = DoubleArrays.interpolated(counts.values());
        double[] totals = counts.withValues(increments).toRunningTotal().values();
        int last = increments.length - 1;
        double[] path = new double[horizon];
        double reached = 0;
        for (int step = 0; step < horizon; step++) {
            if (last - step - window + 1 >= FEWEST_ROWS) {
                double[] weights = weights(increments, totals, window, step + 1, unit);
                path[step] = Bounds.clamp(
                        DoubleArrays.sum(DoubleArrays.fill(window, lag -> weights[lag] * increments[last - lag]))
                                - reached,
                        0,
                        10 * DoubleArrays.max(increments));
            } else {
                path[step] = step == 0 ? DoubleArrays.mean(increments, last + 1 - window, last + 1) : path[step - 1];
            }
            reached += path[step];
        }
        return path;
    }

    private static double[] weights(double[] increments, double[] totals, int window, int ahead, double unit) {
        int[] origins = IntStream.range(window - 1, totals.length - ahead).toArray();
        DMatrixRMaj design = new DMatrixRMaj(Arrays.stream(origins)
                .mapToObj(t -> DoubleArrays.fill(window, lag -> increments[t - lag] / (totals[t + ahead] + unit)))
                .toArray(double[][]::new));
        DMatrixRMaj gains = new DMatrixRMaj(Arrays.stream(origins)
                .mapToDouble(t -> (totals[t + ahead] - totals[t]) / (totals[t + ahead] + unit))
                .toArray());
        DMatrixRMaj normal = CommonOps_DDRM.multTransA(design, design, null);
        DMatrixRMaj weights = CommonOps_DDRM.multTransA(design, gains, null);
        double ridge = RIDGE * CommonOps_DDRM.trace(normal) / window + 1e-30;
        for (int lag = 0; lag < window; lag++) {
            normal.add(lag, lag, ridge);
            weights.add(lag, 0, ridge * ahead / window);
        }
        DMatrixRMaj solution = new DMatrixRMaj(window, 1);
        CommonOps_DDRM.solve(normal, weights, solution);
        return solution.getData();
    }

    @Override
    public SeriesForecast forecast(int horizon) {
        return bands.around(counts, predict(counts, window, horizon, bands.unit()));
    }

    @Override
    public List<TimeSeries> pastForecasts() {
        return bands.trials();
    }

    @Override
    public List<Estimate> estimates() {
        return List.of(Estimate.of(location, "window", window));
    }

    @Override
    public Snapshot snapshot() {
        return Snapshot.empty()
                .with("location", location)
                .with("counts", counts)
                .with("window", window)
                .with("bands", bands.snapshot());
    }

    public static PintoFit restore(Snapshot saved) {
        return new PintoFit(
                saved.text("location"),
                saved.series("counts"),
                saved.integer("window"),
                ErrorBands.restore(saved.child("bands")));
    }
}
