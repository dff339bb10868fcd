package dev.epitide.hybrid.internal.auto.covariate;

import dev.epitide.core.internal.calendar.Steps;
import dev.epitide.core.internal.numbers.Bounds;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.numbers.Quantiles;
import dev.epitide.hybrid.internal.auto.history.NormalisedSeries;
import dev.epitide.hybrid.internal.auto.history.TrainingHistory;
import dev.epitide.hybrid.internal.auto.history.Window;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The rows of the lead regression: for each window and step, the columns of all predictors and the target's change in logarithms. Every
 * column is winsorised, in training and in forecasts alike, so that no forecast rests on values beyond those that were learnt from.
 */
final class LeadDesign {
    /** The share of a column's values in training that is cut at each end. */
    private static final double WINSORISED = 0.025;

    /** The variance of a change in the logarithm that is not the noise of counting. Windows are weighted by the inverse of the whole. */
    private static final double USUAL_VARIANCE = 0.01;

    /** A window counts half if its last value bends the last two weeks' line by this much, in logarithms: it may be an accident of reporting. */
    private static final double RAGGED = 0.3;

    /** No change in the logarithm counts for more. */
    private static final double LARGEST_CHANGE = 4;

    final int[] steps;

    /** The first column of each predictor, and then the number of all. */
    private final int[] offsets;

    private final TrainingHistory history;
    private final List<Window> windows;
    private final List<Predictor> predictors;
    private final List<List<IntFunction<double[]>>> columns;

    /** The windows that are learnt from: those of the past in which some lead is known. */
    private final int[] training;

    /** Takes the windows of the past and then so many to forecast from, and the predictors with their delays, the target's own first. */
    LeadDesign(
            TrainingHistory history,
            List<Window> windows,
            int ahead,
            List<Predictor> predictors,
            List<Integer> delays) {
        this.history = history;
        this.windows = windows;
        this.predictors = predictors;
        steps = history.horizons.linked();
        columns = IntStream.range(0, predictors.size())
                .mapToObj(p -> predictors.get(p).columns(windows, delays.get(p)))
                .toList();
        offsets = new int[predictors.size() + 1];
        Arrays.setAll(
                offsets,
                p -> p == 0 ? 0 : offsets[p - 1] + columns.get(p - 1).get(0).apply(1).length);
        training = IntStream.range(0, windows.size() - ahead)
                .filter(w -> columns.stream()
                        .skip(1)
                        .anyMatch(own -> !Double.isNaN(own.get(w).apply(1)[0])))
                .toArray();
    }

    /** Returns the columns of the target's own history and of some leads, numbered from 1, with or without the forecasts of those. */
    int[] columnsOf(Collection<Integer> leads, boolean forecasts) {
        return Stream.concat(Stream.of(0), leads.stream())
                .flatMapToInt(p -> IntStream.range(
                        offsets[p],
                        offsets[p + 1] - (forecasts ? 0 : predictors.get(p).forecastColumns())))
                .toArray();
    }

    int trainingRows() {
        return training.length;
    }

    /** Returns the dates of the windows that are learnt from, the latest first. */
    List<LocalDate> dates() {
        return Arrays.stream(training)
                .mapToObj(this::date)
                .distinct()
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    private LocalDate date(int w) {
        return history.of(windows.get(w)).series.date(windows.get(w).origin());
    }

    /** Returns the row of every window at a step. What is unknown is 0. */
    double[][] rows(int step) {
        double[][] rows = new double[windows.size()][offsets[columns.size()]];
        for (int w = 0; w < rows.length; w++) {
            for (int p = 0; p < columns.size(); p++) {
                System.arraycopy(
                        columns.get(p).get(w).apply(step), 0, rows[w], offsets[p], offsets[p + 1] - offsets[p]);
            }
        }
        for (int k = 0; k < rows[0].length; k++) {
            int column = k;
            double[] sorted = DoubleArrays.observed(DoubleArrays.fill(training.length, i -> rows[training[i]][column]));
            Arrays.sort(sorted);
            double low = sorted.length == 0 ? 0 : Quantiles.ofSorted(sorted, WINSORISED);
            double high = sorted.length == 0 ? 0 : Quantiles.ofSorted(sorted, 1 - WINSORISED);
            for (double[] row : rows) {
                row[column] = Double.isNaN(row[column]) ? 0 : Bounds.clamp(row[column], low, high);
            }
        }
        return rows;
    }

    /** Returns the regression of the change over a step on the {@link #rows}, given the block of each date. */
    DiscountedRidge regression(double[][] rows, int step, Map<LocalDate, Integer> blockOf, int blocks) {
        List<List<double[]>> byBlock = IntStream.range(0, blocks)
                .<List<double[]>>mapToObj(block -> new ArrayList<>())
                .toList();
        int week = Steps.perWeek(history.frequency.days());
        for (int w : training) {
            NormalisedSeries target = history.of(windows.get(w));
            int origin = windows.get(w).origin();
            if (origin + step <= target.last() && !Double.isNaN(target.values[origin + step])) {
                IntToDoubleFunction log = back -> Math.log1p(target.smooth[Math.max(0, origin - back * week)]);
                double bend = (log.applyAsDouble(0) + log.applyAsDouble(2)) / 2 - log.applyAsDouble(1);
                double root = Math.sqrt(
                        1 / (USUAL_VARIANCE + 2 / (1 + target.smooth[origin])) / (1 + Math.pow(bend / RAGGED, 2)));
                double change = Bounds.clamp(
                        Math.log1p(target.values[origin + step]) - log.applyAsDouble(0),
                        -LARGEST_CHANGE,
                        LARGEST_CHANGE);
                double[] row = rows[w];
                byBlock.get(blockOf.getOrDefault(date(w), 0))
                        .add(DoubleArrays.fill(row.length + 1, k -> root * (k < row.length ? row[k] : change)));
            }
        }
        return new DiscountedRidge(
                byBlock.stream().map(own -> own.toArray(double[][]::new)).toList(), rows[0].length);
    }
}
