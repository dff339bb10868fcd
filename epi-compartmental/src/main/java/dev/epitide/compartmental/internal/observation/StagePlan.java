package dev.epitide.compartmental.internal.observation;

import dev.epitide.core.InputException;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.Transform;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.Phrases;
import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.regression.SimpleRegression;

/**
 * Where stages begin: at given dates, or at the change points of a piecewise linear regression of the target's logarithm, found by dynamic
 * programming.
 *
 * @param count the number of stages to find, or 0 to let the Bayesian information criterion choose
 */
public record StagePlan(List<LocalDate> dates, int count) {
    public static final StagePlan AUTOMATIC = new StagePlan(List.of(), 0);

    /** The most stages that can be asked for by number. */
    private static final int MOST = 10;

    private static final int MOST_CHOSEN = 4;

    /** The fewest steps in a stage. */
    private static final int SHORTEST = 10;

    /** The residuals of epidemic curves are far from independent, so the penalty for a change point is several times that of the BIC. */
    private static final double PENALTY = 12;

    public static StagePlan ofCount(int count) {
        if (count < 1 || count > MOST) {
            throw new InputException("The number of stages is " + count + ". Choose one from 1 to " + MOST + ".");
        }
        return new StagePlan(List.of(), count);
    }

    /** Takes the first dates of the second and later stages, in any order. */
    public static StagePlan ofDates(List<LocalDate> firstDates) {
        List<LocalDate> dates = firstDates.stream().distinct().sorted().toList();
        return new StagePlan(dates, dates.size() + 1);
    }

    /**
     * Returns the first date of every stage. Given dates outside the series are passed over, as a backtest needs.
     *
     * @param neededSteps what the model needs of a stage that is found
     */
    public List<LocalDate> in(TimeSeries target, int neededSteps) {
        if (dates.isEmpty()) {
            return count == 1 ? List.of(target.start()) : find(target, Math.max(SHORTEST, neededSteps));
        }
        return Stream.concat(
                        Stream.of(target.start()),
                        dates.stream()
                                .map(date -> target.from(date).start())
                                .filter(date -> !date.isAfter(target.end())))
                .distinct()
                .toList();
    }

    /** Returns how many given stages were over before the series starts. */
    public int before(TimeSeries target) {
        return (int)
                dates.stream().filter(date -> !date.isAfter(target.start())).count();
    }

    private List<LocalDate> find(TimeSeries target, int shortest) {
        double[] logs = DoubleArrays.interpolated(
                Transform.log1p().apply(target.toNewCounts()).values());
        int size = logs.length;
        if (count * shortest > size) {
            throw new InputException("It has " + Phrases.count(size, "step") + ", too few to find " + count
                    + " stages of " + shortest + ". Ask for fewer, or give their dates.");
        }
        int most = count > 0 ? count : Math.max(1, Math.min(MOST_CHOSEN, size / shortest));
        double[][] cost = new double[most + 1][size + 1];
        int[][] start = new int[most + 1][size + 1];
        Arrays.stream(cost).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        cost[0][0] = 0;
        for (int first = 0; first < size; first++) {
            SimpleRegression line = new SimpleRegression();
            for (int end = first + 1; end <= size; end++) {
                line.addData(end, logs[end - 1]);
                for (int stages = 1; stages <= most && end - first >= shortest; stages++) {
                    double total = cost[stages - 1][first] + line.getSumSquaredErrors();
                    if (total < cost[stages][end]) {
                        cost[stages][end] = total;
                        start[stages][end] = first;
                    }
                }
            }
        }
        int chosen = count > 0
                ? count
                : IntStream.rangeClosed(1, most)
                        .boxed()
                        .min(Comparator.comparingDouble(stages ->
                                size * Math.log(cost[stages][size] / size + 1e-4) + PENALTY * stages * Math.log(size)))
                        .orElse(1);
        Deque<LocalDate> firsts = new ArrayDeque<>();
        for (int stages = chosen, end = size; stages > 0; stages--) {
            end = start[stages][end];
            firsts.addFirst(target.date(end));
        }
        return List.copyOf(firsts);
    }
}
