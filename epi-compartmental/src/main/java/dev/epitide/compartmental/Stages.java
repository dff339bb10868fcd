package dev.epitide.compartmental;

import dev.epitide.core.Frequency;
import dev.epitide.core.InputException;
import dev.epitide.core.TimeSeries;
import dev.epitide.core.Transform;
import dev.epitide.core.internal.numbers.DoubleArrays;
import dev.epitide.core.internal.text.CommaList;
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
 * Where stages begin: at given dates, or where straight lines through the logarithm of the target fit best.
 *
 * @param count the number of stages to find, or 0 to let the Bayesian information criterion choose
 */
record Stages(List<LocalDate> dates, int count) {
    private static final int MOST = 10;
    private static final int MOST_CHOSEN = 4;
    private static final int SHORTEST = 10;

    /** The residuals of epidemic curves are far from independent, so a break has to earn several times the usual. */
    private static final double PENALTY = 12;

    static Stages parse(String text) {
        if (text.equals("auto")) {
            return new Stages(List.of(), 0);
        }
        if (text.matches("[1-9]|" + MOST)) {
            return new Stages(List.of(), Integer.parseInt(text));
        }
        List<LocalDate> dates = CommaList.split(text).stream()
                .map(LocalDate::parse)
                .distinct()
                .sorted()
                .toList();
        return new Stages(dates, dates.size() + 1);
    }

    /** Returns the first date of every stage. Given dates outside the series are passed over, as a backtest needs. */
    List<LocalDate> in(TimeSeries target) {
        if (dates.isEmpty()) {
            return count == 1 ? List.of(target.start()) : find(target);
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
    int before(TimeSeries target) {
        return (int)
                dates.stream().filter(date -> !date.isAfter(target.start())).count();
    }

    private List<LocalDate> find(TimeSeries target) {
        double[] logs = DoubleArrays.interpolated(
                Transform.log1p().apply(target.toNewCounts()).values());
        int size = logs.length;
        if (count * SHORTEST > size) {
            throw new InputException("It has " + Phrases.count(size, "step") + ", too few to find " + count
                    + " stages of " + SHORTEST + ". Ask for fewer, or give their dates.");
        }
        int most = count > 0 ? count : Math.max(1, Math.min(MOST_CHOSEN, size / SHORTEST));
        double[][] cost = new double[most + 1][size + 1];
        int[][] start = new int[most + 1][size + 1];
        Arrays.stream(cost).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        cost[0][0] = 0;
        for (int first = 0; first < size; first++) {
            SimpleRegression line = new SimpleRegression();
            for (int end = first + 1; end <= size; end++) {
                line.addData(end, logs[end - 1]);
                for (int stages = 1; stages <= most && end - first >= SHORTEST; stages++) {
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

    /**
     * Returns where the latest wave begins: at the last trough that is under a tenth of the peaks on both sides, or else
     * shortly before the first case.
     */
    static LocalDate latestWave(TimeSeries target) {
        double[] values = target.toNewCounts().values();
        int reach = target.frequency() == Frequency.DAILY ? 3 : 1;
        double[] smooth = DoubleArrays.interpolated(
                DoubleArrays.fill(values.length, i -> DoubleArrays.mean(values, i - reach, i + reach + 1)));
        double highest = DoubleArrays.max(smooth);
        int start = 0;
        int trough = 0;
        double peak = 0;
        for (int i = 0; i < smooth.length; i++) {
            if (smooth[i] > peak || smooth[i] <= smooth[trough]) {
                trough = i;
                peak = Math.max(peak, smooth[i]);
            }
            if (smooth[trough] <= 0.1 * Math.min(peak, smooth[i])
                    && smooth[i] >= Math.max(3, 0.02 * highest)
                    && smooth.length - trough >= SHORTEST) {
                start = trough;
                trough = i;
                peak = smooth[i];
            }
        }
        while (smooth.length - start > SHORTEST && smooth[start] == 0) {
            start++;
        }
        return target.date(start);
    }
}
