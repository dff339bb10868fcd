package dev.epitide.core.internal.holiday;

import dev.epitide.core.internal.numbers.DampedTrendFilter;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.NormalPosterior;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gathers the innovations of several series and of their regressors, for one regression by generalised least squares. */
final class PooledInnovations {
    /** The correlation of two series' innovations on one date, which keeps one year in many places from counting as many years. */
    private static final double SAME_DATE = 0.5;

    private final Map<LocalDate, List<NormalPosterior.Observation>> byDate = new TreeMap<>();

    /** Returns what each of so many values on one date is worth: one over the design effect of a cluster (Kish 1965). */
    static double worth(int values) {
        return 1 / (1 + SAME_DATE * (values - 1));
    }

    /** Adds a response and its regressors, each by step, under the gains of a pass over the same steps. */
    void add(
            LogSeries series,
            DampedTrendFilter filter,
            DampedTrendFilter.Pass pass,
            double[] response,
            double[][] regressors) {
        double[] innovations = filter.whiten(response, pass);
        double[][] whitened = Arrays.stream(regressors)
                .map(values -> filter.whiten(values, pass))
                .toArray(double[][]::new);
        for (int step = 0; step < innovations.length && regressors.length > 0; step++) {
            if (!Double.isNaN(innovations[step])) {
                byDate.computeIfAbsent(series.steps.date(step), date -> new ArrayList<>())
                        .add(new NormalPosterior.Observation(
                                DoubleArrays.column(whitened, step), innovations[step], 1 / pass.variances()[step]));
            }
        }
    }

    NormalPosterior posterior(double[] priors) {
        return new NormalPosterior(
                byDate.values().stream()
                        .flatMap(own -> own.stream()
                                .map(one -> new NormalPosterior.Observation(
                                        one.row(), one.response(), one.precision() * worth(own.size()))))
                        .toList(),
                priors);
    }
}
